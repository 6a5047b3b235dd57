import { expect, onTestFinished, test } from "vitest";

import { closeDatabase, openDatabase } from "@/db/pool";
import { scopeForJob } from "@/domain/accounts/job-scope";
import { deriveMissing, getEntry } from "@/domain/entries";
import { listJournals } from "@/domain/journals";
import { prepareDatabase } from "@/server/database";
import { databaseAfter } from "../support/database";
import { titlesOf } from "../support/entries";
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
