import { sql } from "drizzle-orm";
import type { Stats } from "@/core/diary/stats";
import { diaryClock } from "@/core/time/zones";
import { withScope, type Scope } from "@/db/transaction";
import { liveEntries } from "./entry";

export async function getStats(scope: Scope): Promise<Stats> {
  const today = diaryClock(scope).date;
  const { rows } = await withScope(scope, (tx) =>
    tx.execute<{ stats: Stats }>(sql`
      with days as materialized (
        select date, count(*) as entries, sum(word_count) as words
        from entries where ${liveEntries(scope)} group by date),
      -- Days in a row keep the same distance from their rank.
      streaks as (
        select count(*) as length, max(date) as last
        from (select date, date - (row_number() over (order by date))::int as run
              from days where date <= ${today}) as ranked
        group by run),
      months as (
        select date - extract(day from date)::int + 1 as first, sum(entries) as entries, sum(words) as words
        from days group by first),
      moods as (
        select first, json_object_agg(mood, count) as moods
        from (select date - month_day % 100 + 1 as first, mood, count(*)
              from entries where ${liveEntries(scope)} and mood is not null group by first, mood) as counted
        group by first)
      select json_build_object(
        'days', (select count(*) from days),
        'currentStreak', coalesce((select length from streaks where last >= ${today}::date - 1), 0),
        'longestStreak', coalesce((select max(length) from streaks), 0),
        'months', coalesce((
          select json_agg(json_build_object(
            'month', to_char(first, 'YYYY-MM'), 'entries', entries, 'words', coalesce(words, 0),
            'moods', coalesce(moods, '{}')) order by first)
          from months left join moods using (first)), '[]')) as stats`),
  );
  return rows[0]?.stats as Stats;
}
