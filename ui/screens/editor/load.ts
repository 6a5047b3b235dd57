import { unlockAddress } from "@/browser/device/addresses";
import type { Diary } from "@/core/diary/diary";
import type { Entry } from "@/core/diary/entry";
import type { User } from "@/core/diary/user";
import { dateField, idField } from "@/core/input/fields";
import { ok } from "@/core/input/result";
import { diaryClock, timeZoneNames } from "@/core/time/zones";
import { addressOf } from "@/ui/navigation/address";
import type { Loaded, Query } from "../screen";
import type { EditorOptions } from "./details";
import type { Opening } from "./use-sitting";

export interface EditorData {
  opening: Opening;
  options: EditorOptions;
}

export async function loadEntry(diary: Diary, user: User, query: Query, entry: Entry): Loaded<EditorData> {
  const line = Number(query.at);
  const opening = { ...entry, userId: user.userId, readingLine: line >= 0 ? line : undefined };
  const options = await optionsOf(diary, user);
  return options.locked.includes(entry.journalId)
    ? unlockFor(`/entries/${entry.id}/edit`)
    : ok({ opening, options });
}

export async function loadNew(diary: Diary, user: User, query: Query): Loaded<EditorData> {
  // The editor puts the id into the address as writing begins.
  const begun = idField.safeParse(query.id).data;
  if (begun && (await diary.getEntry(begun))) return { kind: "redirect", to: `/entries/${begun}/edit` };

  const [options, templates, quotation] = await Promise.all([
    optionsOf(diary, user),
    diary.listTemplates(),
    diary.library?.quotationOf(query),
  ]);
  if (options.locked.includes(query.journal ?? "")) return unlockFor(addressOf("/entries/new", query));
  const chosenDate = dateField.safeParse(query.date).data;
  const now = diaryClock(user);
  const opening = {
    id: begun ?? crypto.randomUUID(),
    userId: user.userId,
    version: 0,
    sitting: null,
    title: "",
    content: quotation ?? templates.find(({ id }) => id === query.template)?.content ?? "",
    date: chosenDate ?? now.date,
    time: now.time,
    timeZone: user.timeZone,
    journalId:
      (
        options.journals.find(({ id }) => id === query.journal) ??
        options.journals.find(({ seal }) => seal?.isDefault) ??
        options.journals[0]
      )?.id ?? "",
    mood: null,
    starred: false,
    place: null,
    photos: [],
    pickedTags: [],
    clock: { dayEndsAt: user.dayEndsAt, chosenDate },
  };
  return ok({ opening, options: { ...options, templates } });
}

async function optionsOf(diary: Diary, { hour12, dayEndsAt, showMarkdown }: User): Promise<EditorOptions> {
  const [all, tags, places, isUnlocked] = await diary.readTogether((one) =>
    Promise.all([one.listJournals(), one.listTagNames(), one.listPlaces(), one.isUnlocked()]),
  );
  const journals = all.filter(({ seal }) => isUnlocked || !seal);
  const locked = all.flatMap((journal) => (journals.includes(journal) ? [] : journal.id));
  return {
    journals,
    locked,
    tags,
    places,
    templates: [],
    hour12,
    dayEndsAt,
    showMarkdown,
    zones: timeZoneNames(),
  };
}

function unlockFor(address: string): Awaited<Loaded<EditorData>> {
  return { kind: "redirect", to: unlockAddress(address) };
}
