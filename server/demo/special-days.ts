import type { Mood } from "@/core/diary/moods";
import type { Scene } from "./pictures";

type Occasion = [title: string, tag: string, mood: Mood, content: string, scene?: Scene];

/** The longer entries of an invented diary, by month, the latest first. */
// prettier-ignore
export const SPECIAL_DAYS: Occasion[][] = [
  [
    ["Snow on the ridge", "walking", "great", "Took the first train out and had the whole ridge to myself. The snow squeaked. A hare had been along the wall before me, and I followed its tracks for a mile as if we had arranged it.", "hills"],
    ["The seed order", "garden", "good", "Promised myself ten packets and ordered nineteen.\n\n- Broad beans, two kinds\n- The yellow tomato that did so well\n- Leeks\n- Something called a cucamelon, about which I expect nothing"],
    ["The boiler", "home", "bad", "It stopped at six this morning with a small, final click. The engineer can come on Thursday. I am writing this in a hat."],
    ["First lesson", "piano", "good", "Thirty years late, I have had a piano lesson. The pupil before me was seven, and much better. We found middle C and stayed near it."],
  ],
  [
    ["The sea in winter", "travel", "good", "Everything on the front was shut but one café, with steamed windows and a dog asleep across the door. Walked out to the end of the harbour wall and let the wind sort out my head.", "sea"],
    ["Marmalade", "cooking", "great", "Nine jars. Every handle in the flat is sticky, and the whole stairwell smells of oranges. It set on the third saucer, just as I had decided to call it a sauce."],
    ["Three days in bed", "home", "awful", "Flu. Slept, drank water, listened to a programme about lighthouses twice without noticing. Someone left soup on the mat."],
    ["A key to plot 14", "garden", "great", "After four years on the list, a phone call. Plot 14 is brambles, a bath, and half a shed. I stood in it for an hour in the rain, entirely happy."],
  ],
  [
    ["Potatoes in", "garden", "good", "Three rows, nearly straight. The robin supervised from the handle of the fork. Plot 15 says I am a fortnight early, but he said last year that I was a fortnight late."],
    ["The woods are waking", "walking", "great", "No leaves yet, but the light has changed, and the whole bank smells of wild garlic. Heard a woodpecker and spent twenty minutes failing to see it.", "woods"],
    ["The deadline", "work", "bad", "Sent it at two minutes to midnight. I can no longer tell whether it is any good. Next time I shall start earlier, as I believe I wrote last time."],
    ["Brambles", "garden", "okay", "Six hours of cutting has cleared a patch the size of a double bed. Found so far: a kettle, a path, and a rhubarb crown that has been waiting for years."],
  ],
  [
    ["Lambs and a wrong turning", "walking", "great", "Misread the map at the second gate and added four miles, which were the best four. Ate my sandwiches on a stile, closely watched.", "hills"],
    ["Painting the kitchen", "home", "good", "The tin said *Oatmeal*. By day it is, and by lamplight it is nearer custard. I have decided that I meant it."],
    ["Late frost", "garden", "bad", "Lost every one of the beans that I put out on Sunday. Plot 15 said nothing at all, very kindly, and left a tray of his own by my shed."],
    ["A new niece", "family", "great", "Born at ten past three, with a great deal of hair and an expression of deep suspicion. I held her for half an hour and forgot to take off my coat."],
  ],
  [
    ["Bluebells", "walking", "great", "Went at seven, before the car park filled. The colour seems to hang a foot above the ground, like smoke. No picture ever gets it, and I took one anyway.", "woods"],
    ["The swifts are back", "home", "good", "Heard them before I saw them, while I was putting out the bins. Two days later than last year. Now it can be summer."],
    ["Slugs", "garden", "okay", "Lettuces planted: twelve. Lettuces this morning: twelve stalks. I have been advised to try beer, eggshells, copper, and giving up."],
    ["The interview", "work", "okay", "They asked where I saw myself in five years, and I very nearly said *on the allotment*. Walked home thinking of better answers."],
  ],
  [
    ["The longest evening", "swimming", "great", "Swam at nine with the sun still up and the water flat as a plate. Afterwards chips on the shingle, in a towel, and nobody wanting to be the first to go.", "sea"],
    ["Strawberries", "garden", "good", "Picked about forty. Eleven reached the house."],
    ["Playing in public", "piano", "okay", "The pupils' concert, in the church hall. My hands belonged to someone else for eight bars and then came back. The seven-year-old told me that I had done very well."],
    ["I got the job", "work", "great", "They rang while I was in the queue at the post office, so the first person to know was a man buying envelopes. He shook my hand."],
  ],
  [
    ["The island", "travel", "great", "Two ferries and a bus. The cottage has one socket and a view of nothing but water. I have already lost track of the day, and had to look it up to write this.", "sea"],
    ["Courgettes, again", "garden", "okay", "I have fried them, stuffed them and put them in a cake. The neighbours have begun to cross the road."],
    ["Sleeping out", "walking", "good", "Carried the tent up after work and never put it up. It did not get properly dark. Down by seven and at my desk by nine, with grass in my socks.", "hills"],
    ["Too hot", "home", "bad", "Thirty-four degrees in the flat. Lay on the kitchen floor with a wet tea towel, and thought fondly of February."],
  ],
  [
    ["Heather", "walking", "great", "The whole moor is purple, and hums. Twelve miles, one blister, and a pot of tea at the end so large that it needed both hands.", "hills"],
    ["The show", "garden", "good", "**Third prize** for onions. There were four entries, and I do not intend to mention that again."],
    ["Rock pools", "family", "great", "My niece met a crab. Both were appalled. She has talked of nothing else since, and wants to go back and apologise.", "sea"],
    ["Meteors", "home", "good", "Lay on the shed roof from eleven until one, and counted seventeen. Always just where I was not looking."],
  ],
  [
    ["Last swim of the year", "swimming", "good", "Or so I said, getting out, with blue knees. The beach is ours again now that the schools are back.", "sea"],
    ["Plum jam", "cooking", "good", "For next year, since I never remember:\n\n1. Two kilos of plums, one and a half of sugar\n2. One lemon\n3. The big pan, **not** the one that looks big enough"],
    ["The night train", "travel", "great", "Went to sleep in a suburb and woke among mountains, with a deer looking in. I do not see why anyone travels any other way.", "hills"],
    ["Blight", "garden", "bad", "All the tomatoes, in three days. Pulled them up and came home with a bucket of green ones. Chutney for everyone, then."],
  ],
  [
    ["The beeches", "walking", "great", "This is the week. The whole wood was lit from inside, and every gust brought down more of it. Caught one leaf in the air, which is supposed to be worth a month's luck.", "woods"],
    ["Garlic in, beans down", "garden", "good", "Putting the plot to bed. It is the most hopeful job of the year, to bury something in October and simply trust it."],
    ["Clearing the old house", "family", "bad", "We did the loft today. School reports, a sledge, forty years of gas bills in order. We were all right until we found the box of spare buttons."],
    ["Apple day", "cooking", "good", "Took two sacks to the press in the village hall, and came back with eleven bottles and a wasp."],
  ],
  [
    ["Above the fog", "walking", "great", "Climbed for an hour in wet grey nothing, wondering why, and then walked out of the top of it into full sun. The other hills stood about like islands.", "hills"],
    ["A long novel", "reading", "good", "Finished it at one in the morning, after seven weeks. I feel as if a large family had moved out of the flat."],
    ["The shed roof", "garden", "okay", "The gale has moved it to plot 17. They were very nice about it, and said it had never looked better."],
    ["Low", "home", "bad", "No reason. Dark when I leave and dark when I get back. Writing it down so that I can see, next year, that it passed."],
  ],
  [
    ["A walk before dark", "walking", "great", "Left work at two and got to the top field as the sun was going. Frost still lay in the shadow of every wall. Stood until my feet hurt, then came down by the smell of other people's fires.", "hills"],
    ["Fetching the tree", "family", "good", "It looked quite small in the wood. It is now touching the ceiling, with a slight bow, and we go round by the other door.", "woods"],
    ["Sprouts from the plot", "garden", "good", "Picked them by torchlight, with numb fingers. They are the size of marbles, and I shall be telling everyone where they came from."],
    ["The harbour lights", "travel", "great", "Every boat had a string of bulbs up its mast. A brass band played, slightly behind itself, and I found that I knew all the words."],
    ["Looking back", "home", "good", "Read through the year. The things I worried about in spring I had quite forgotten, and the best days were mostly ones I nearly did not write down."],
  ],
];
