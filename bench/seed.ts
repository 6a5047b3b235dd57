import { derive } from "@/core/diary/derive";
import { MOODS } from "@/core/diary/moods";
import { addDays } from "@/core/time/date-arithmetic";
import { diaryClock } from "@/core/time/zones";
import { closeDatabase, openDatabase } from "@/db/pool";
import { entries } from "@/db/schema/entries";
import { withScope } from "@/db/transaction";
import { scopeForJob } from "@/domain/accounts/job-scope";
import { storeTags, storeWords } from "@/domain/entries/derived";
import { listJournals } from "@/domain/journals";
import { proseOf, wordOf } from "./prose";

const OTHER_USERS = 200;
const THEIR_ENTRIES = 50;
const DAYS = 30 * 365;
const BATCH = 500;

/** Spreads a user's entries over thirty years, among other users'. Five of them hold "quokka", 3 in 100 "wombat", and 2 in 5 have a place of their own. */
export async function fillDiary(site, user, size) {
  const others = await site.sql(
    "insert into users (email, hashed_password) select n || '@example.com', '' from generate_series(1, $1) n returning id",
    [OTHER_USERS],
  );
  openDatabase(site.databaseUrl());
  for (const [index, { id }] of others.entries())
    await fill(id, THEIR_ENTRIES, 100_000 + index * THEIR_ENTRIES);
  await fill((await user.api("/me")).id, size, 0);
  await closeDatabase();
  await site.sql("vacuum analyze");
}

export function entryText(seed) {
  return proseOf(2500, seed + 1)
    .replace(/^Chapter 1\s+/, "")
    .split(" ")
    .slice(0, 250)
    .join(" ");
}

function placeOf(index) {
  return {
    name: `Place ${index}`,
    latitude: ((index * 0.754878) % 1) * 120 - 55,
    longitude: ((index * 0.56984) % 1) * 340 - 170,
  };
}

async function fill(userId, size, seed) {
  const scope = await scopeForJob(userId);
  const [{ id: journalId }] = await listJournals(scope);
  const today = diaryClock(scope).date;
  for (let from = 0; from < size; from += BATCH) {
    const rows = Array.from({ length: Math.min(BATCH, size - from) }, (_, offset) => {
      const index = from + offset;
      const entry = {
        id: crypto.randomUUID(),
        title: wordOf(500 + (index % 900)),
        content:
          entryText(seed + index) +
          (index % (size / 5) === 3 ? " quokka" : "") +
          (index % 100 < 3 ? " wombat" : ""),
        place: index % 5 < 2 ? placeOf(index) : null,
        date: addDays(today, -Math.floor(((size - 1 - index) * DAYS) / size)),
        mood: MOODS[index % 8] ?? null,
        pickedTags: index % 3 ? [] : [wordOf(100 + (index % 40))],
      };
      return { ...entry, userId, journalId, time: "21:00", timeZone: "UTC", ...derive(entry) };
    });
    await withScope(scope, async (tx) => {
      await tx.insert(entries).values(rows.map((row) => ({ ...row, ...row.columns })));
      await storeWords(scope, tx, rows);
      await storeTags(scope, tx, rows);
    });
  }
}
