import { randomUUID } from "node:crypto";
import { expect, onTestFinished, test } from "vitest";
import { closeDatabase, openDatabase } from "@/db/pool";
import { scopeForJob } from "@/domain/accounts/job-scope";
import { deriveMissing, getEntry } from "@/domain/entries";
import { listJournals } from "@/domain/journals";
import { prepareDatabase } from "@/server/database";
import { databaseAfter } from "../support/database";
import { titlesOf } from "../support/entries";
import { FILM } from "../support/media";
import { runSql } from "../support/sql";

test("entries from before there were journals open unchanged, with a journal, tags and search", async () => {
  const url = await databaseAfter(7);
  const [old] = await runSql(
    url,
    `with owner as (insert into users (email, hashed_password) values ('old@example.com', '') returning id)
     insert into entries (user_id, title, content, excerpt, date, time, time_zone, version)
     select id, 'Old', 'A #trip to Tromsø', 'A #trip to Tromsø', '2020-02-29', '07:00', 'Europe/Oslo', 3
     from owner, generate_series(1, 150) returning id, user_id, updated_at`,
  );
  await prepareDatabase(url);
  openDatabase(url);
  onTestFinished(closeDatabase);
  await deriveMissing();

  const scope = await scopeForJob(old.user_id);
  expect(await getEntry(scope, old.id)).toMatchObject({
    content: "A #trip to Tromsø",
    version: 3,
    updatedAt: old.updated_at,
    journalId: (await listJournals(scope))[0].id,
    tags: ["trip"],
    wordCount: 4,
  });
  expect(await titlesOf(scope, { q: "tromso", limit: 100 })).toHaveLength(100);
  expect(await runSql(url, "select from entries where word_count is null")).toEqual([]);
});

test("entries of the first release are read afresh, and get back their photos, files and links", async () => {
  const url = await databaseAfter(18);
  const [photo, file, target] = [randomUUID(), randomUUID(), randomUUID()];
  const content = `    Uphill #walking\n\n![](/api/v1/photos/${photo} "Falls") [there](/entries/${target})`;
  const [{ id: userId }] = await runSql(
    url,
    "insert into users (email, hashed_password) values ('old@example.com', '') returning id",
  );
  const [{ id }] = await runSql(
    url,
    `with entry as (
       insert into entries (user_id, journal_id, title, content, excerpt, word_count, date, time, time_zone)
       select user_id, id, 'Old', $2, '', 1, '2020-01-01', '07:00', 'UTC' from journals returning id),
     photo as (insert into photos (id, user_id, width, height) values ($3, $1, 1, 1)),
     file as (insert into files (id, user_id, entry_id, name, size) select $4, $1, id, 'a', length($5::bytea) from entry),
     chunk as (insert into file_chunks values ($1, $4, 0, $5))
     select id from entry`,
    [userId, content, photo, file, FILM],
  );
  await prepareDatabase(url);
  openDatabase(url);
  onTestFinished(closeDatabase);
  await deriveMissing();

  const scope = await scopeForJob(userId);
  expect(await getEntry(scope, id)).toMatchObject({
    ...{ content, version: 1, tags: ["walking"], photos: [{ id: photo }] },
    attachments: [{ id: file, type: "video/webm" }],
  });
  for (const query of [{ linksTo: target }, { q: "falls" }])
    expect(await titlesOf(scope, query)).toEqual(["Old"]);
});
