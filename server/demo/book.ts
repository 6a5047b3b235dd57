export const QUOTED =
  "Write down the small thing. The large ones will be remembered for you, and mostly wrongly.";

export const BOOK = {
  title: "A Short Manual of Noticing",
  author: "Anonymous",
  tags: ["essays", "reading"],
  content: {
    fullText: `# Of Beginning

Most diaries are begun on the first of January and abandoned on the ninth, and the cause is nearly always ambition. The writer has bought a handsome book, and feels that it deserves a handsome life. When Tuesday turns out to hold nothing but a bus and a sandwich, the page is left blank out of respect.

This is a mistake about what will be wanted later. Nobody who opens an old diary is looking for wisdom. They want to know what the sandwich was. ${QUOTED}

Begin, then, on any day, and in the middle. Do not explain who everybody is. Do not catch up: the weeks that you missed are gone, and an account of them written now would be history, which is a different and a duller trade. Put the date, and one true sentence. If a second comes, let it.

A good first sentence is often about the light, since you have only to lift your head to check it. Another is whatever you have just said aloud to nobody. A third is the price of something.

# Of Weather

It is usual to laugh at diaries that record the weather, but the weather is the handle by which a day is picked up. Tell me that you were anxious on the fourth of March and I have nothing. Tell me that it hailed, and that you stood in a shop doorway with the letter still in your pocket, and I am there beside you, and so in twenty years will you be.

Be exact. _Cold_ is no use to anyone. Say that the butter would not spread, or that the dog came back in without being called. Every household has instruments of this kind, more sensitive than any thermometer, and they are never the same in two houses.

Keep a note of firsts and lasts: the first evening without a lamp, the first wasp, the last tomato. Firsts are easy, for they announce themselves. Lasts can only be entered afterwards, and so you must write down each one as though it might be. That is most of what this book has to teach.

After three or four years you will have a calendar that is true for one street only. You will know that the swifts are late. It is hard to say why this should be such a satisfaction, but people who have it would not exchange it for a share in a railway.

# Of Walking

Take the same walk often. A new road shows you only what it shows to everybody, the church and the view; it is on the fortieth passing that you see someone has mended the gate with a bootlace.

Carry nothing to write with. What is still in your head when you have got your boots off is the entry, and the rest was scenery. If you must have a method, count three things on the way out, one seen, one heard and one smelt, and say them over on the way home like a shopping list.

Stop now and then for longer than is comfortable. A wood shuts up when a person comes into it, and takes about four minutes to decide that you have gone. Few walkers have ever stood still for four minutes, and so most of them believe that woods are quiet.

Towns are no worse for the purpose. Look above the shop fronts, where nobody has thought it worth the money to change anything; and look at what people are carrying.

# Of Other People

Put down what they said, and not what they are like. Your opinion of your aunt will alter, and you may be ashamed of it; but her remark about the curtains will be as fresh in thirty years as on the day, and will bring her into the room with her coat on.

Be quickest to record those whom you see every day. It seems impossible that you could forget how they come up the stairs. It is just this that goes.

If you must be unjust, and now and then you must, a diary is the place for it. Be thoroughly unjust, go to bed, and leave the page in. It will do you good to meet it later.

# Of Reading It Again

Leave it a year. Before that it is only embarrassing, like one's own voice overheard. After a year the writer has become somebody else, a younger relation perhaps, who worries a good deal about things that you happen to know will come out all right.

Read the same date in each year, one after another. You will find that you have the same cold every February and the same great idea every September. You will find that some of the best days were not noticed at the time, and got two lines.

Correct nothing. The person who wrote it was there, and you were not.

Then turn to the first empty page, put the date, and say what the light is doing.
`,
  },
};
