ALTER TABLE "entries" ADD COLUMN "place_name" text GENERATED ALWAYS AS (left(place->>'name', 300)) STORED;--> statement-breakpoint
ALTER TABLE "entries" ADD COLUMN "latitude" double precision GENERATED ALWAYS AS ((place->>'latitude')::float8) STORED;--> statement-breakpoint
ALTER TABLE "entries" ADD COLUMN "longitude" double precision GENERATED ALWAYS AS ((place->>'longitude')::float8) STORED;--> statement-breakpoint
ALTER TABLE "entry_photos" ADD COLUMN "position" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "entry_photos" ADD COLUMN "caption" text DEFAULT '' NOT NULL;--> statement-breakpoint
CREATE INDEX "entries_by_place" ON "entries" USING btree ("user_id","place_name","latitude","longitude") WHERE place is not null and deleted_at is null;
--> statement-breakpoint
-- Those in a text get their turn and their caption at the next start, which derives their entries again.
UPDATE entry_photos SET position = 1000000 + turn
FROM (
  SELECT entry_id, photo_id, row_number() OVER (PARTITION BY entry_id ORDER BY created_at, id) AS turn
  FROM entry_photos JOIN photos ON id = photo_id) AS numbered
WHERE (entry_photos.entry_id, entry_photos.photo_id) = (numbered.entry_id, numbered.photo_id);
--> statement-breakpoint
-- As `candidate_entries`, but any few of them will do.
CREATE FUNCTION sample_entries(keys tsquery, most integer) RETURNS SETOF uuid
LANGUAGE plpgsql STABLE SECURITY DEFINER ROWS 50
SET search_path = public, pg_temp SET enable_seqscan = off SET jit = off SET work_mem = '32MB' AS $$
BEGIN
  RETURN QUERY
    WITH narrowed AS MATERIALIZED (SELECT user_id, entry_id FROM entry_words WHERE search_keys(user_id, words) @@ keys)
    SELECT entry_id FROM narrowed WHERE user_id = current_user_id() LIMIT most;
END $$;
--> statement-breakpoint
REVOKE ALL ON FUNCTION sample_entries FROM PUBLIC;
--> statement-breakpoint
GRANT EXECUTE ON FUNCTION sample_entries TO pg_database_owner;
