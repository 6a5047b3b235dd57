import { postgresDiary } from "@/domain/diary";
import { trashEntry } from "@/domain/entries";
import { addPhoto } from "@/domain/photos";
import { RouterProvider } from "@/ui/navigation";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { useDatabase } from "../support/database";
import { change, write } from "../support/entries";
import { picture } from "../support/pictures";

useDatabase();

const screens = Object.assign(
  {},
  ...Object.values(import.meta.glob("@/ui/screens/*/index.ts", { eager: true })),
);

test("every screen is drawn from a diary with no library, under a router that is not Next's", async () => {
  const user = await someone();
  const entry = await write(user, {
    title: "Herons",
    content: "First words",
    date: "2020-05-06",
    place: { name: "The weir" },
  });
  await change(user, entry, { content: "Two herons #river", sitting: "later", write: 1 });
  const photo = valueOf(await addPhoto(user, await picture().png().toBuffer(), entry.id));
  await trashEntry(user, (await write(user, "Thrown away")).id);
  const diary = { ...postgresDiary(user), library: undefined };
  const [tag] = valueOf(await diary.listTags({})).items;

  const cases = {
    bookScreen: { shows: "Two herons" },
    exportScreen: { shows: "river" },
    journalScreen: { id: entry.journalId, shows: "Seal this journal" },
    journalsScreen: { shows: entry.journalId },
    calendarScreen: { query: { month: "2020-05" }, shows: entry.id },
    editEntryScreen: { id: entry.id, shows: "Two herons" },
    entryScreen: { id: entry.id, shows: "Two herons" },
    helpScreen: { shows: "With no network" },
    historyScreen: { id: entry.id, shows: "First" },
    mapScreen: { shows: "The weir" },
    monthsScreen: { shows: "month=2020-05" },
    randomScreen: { leadsTo: `/entries/${entry.id}` },
    readScreen: { shows: "Two herons" },
    reviewScreen: { shows: "The weir" },
    newEntryScreen: { shows: "Save" },
    onThisDayScreen: { query: { date: "2024-05-06" }, shows: "Herons" },
    photoScreen: { id: photo.id, shows: entry.id },
    photosScreen: { shows: photo.id },
    searchScreen: { query: { q: "herons" }, shows: "<mark>herons</mark>" },
    statsScreen: { shows: "2020" },
    tagScreen: { id: tag.id, shows: "Herons" },
    tagsScreen: { shows: "river" },
    timelineScreen: { shows: "Herons" },
    trashScreen: { shows: "Thrown away" },
  };
  expect(Object.keys(screens).sort()).toEqual(Object.keys(cases).sort());

  const router = { Link: (props) => createElement("a", props) };
  const actions = new Proxy({}, { get: () => async () => undefined });
  for (const [name, { id, query = {}, shows, leadsTo }] of Object.entries(cases)) {
    const { find, load, View } = screens[name];
    const { value: data, to } = await load(diary, user, query, await find?.(diary, id));
    expect(to, name).toBe(leadsTo);
    if (to) continue;
    const page = createElement(View, { data, user, actions, localMailbox: false });
    const html = renderToStaticMarkup(
      createElement(RouterProvider, { router, query: new URLSearchParams(query) }, page),
    );
    expect(html, name).toContain(shows);
  }
});
