-- Each term gets the start of its user's id before it, so that a search hardly meets other users' keys. A
-- vector holds at most 1 MB, so a very long entry has the one key `@long`, which every search asks for.
CREATE FUNCTION search_keys(owner uuid, words text) RETURNS tsvector
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE
  WHEN octet_length(words) > 300000 THEN array_to_tsvector(ARRAY[left(owner::text, 4) || '@long'])
  ELSE array_to_tsvector(array_remove(array_remove(
    string_to_array(replace(words, ' ', ' ' || left(owner::text, 4)), ' '), ''), left(owner::text, 4)))
END;
--> statement-breakpoint
-- Every search reads the whole list of pending insertions, which is 4 MB by default.
CREATE INDEX entry_words_keys ON entry_words USING gin (search_keys(user_id, words))
WITH (gin_pending_list_limit = 512);
--> statement-breakpoint
-- Statistics of the keys would take long to gather, and nothing plans by them.
ALTER INDEX entry_words_keys ALTER COLUMN 1 SET STATISTICS 0;
--> statement-breakpoint
-- Under row-level security the planner will not use a GIN index, so this looks past the policy. It takes the
-- user from the transaction and gives only ids.
CREATE FUNCTION candidate_entries(keys tsquery) RETURNS SETOF uuid
LANGUAGE plpgsql STABLE SECURITY DEFINER ROWS 50
SET search_path = public, pg_temp SET enable_seqscan = off SET jit = off SET work_mem = '32MB' AS $$
BEGIN
  RETURN QUERY
    WITH narrowed AS MATERIALIZED (SELECT user_id, entry_id FROM entry_words WHERE search_keys(user_id, words) @@ keys)
    SELECT entry_id FROM narrowed WHERE user_id = current_user_id();
END $$;
--> statement-breakpoint
CREATE FUNCTION users_with_underived_entries() RETURNS SETOF uuid
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = public, pg_temp
BEGIN ATOMIC
  SELECT DISTINCT user_id FROM entries WHERE word_count IS NULL;
END;
--> statement-breakpoint
-- A user is made before there is a scope, so past row-level security.
CREATE FUNCTION add_first_journal() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  INSERT INTO journals (user_id, name, key, color, is_default) VALUES (NEW.id, 'Journal', 'journal', 'rust', true);
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER add_first_journal AFTER INSERT ON users FOR EACH ROW EXECUTE FUNCTION add_first_journal();
--> statement-breakpoint
-- Autosave stores `#tr` on the way to `#trip`, and an entry deleted for ever must leave no word behind. A tag
-- that someone is about to use is locked, and so skipped.
CREATE FUNCTION drop_unused_tags() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
  held uuid[] := ARRAY(SELECT id FROM tags WHERE id IN (SELECT tag_id FROM unlinked) FOR UPDATE SKIP LOCKED);
BEGIN
  DELETE FROM tags WHERE id = ANY(held)
    AND NOT EXISTS (SELECT FROM entry_tags WHERE tag_id = tags.id)
    AND NOT EXISTS (SELECT FROM book_tags WHERE tag_id = tags.id);
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER drop_unused_tags AFTER DELETE ON entry_tags REFERENCING OLD TABLE AS unlinked
FOR EACH STATEMENT EXECUTE FUNCTION drop_unused_tags();
--> statement-breakpoint
REVOKE ALL ON FUNCTION candidate_entries, users_with_underived_entries, add_first_journal FROM PUBLIC;
--> statement-breakpoint
GRANT EXECUTE ON FUNCTION candidate_entries, users_with_underived_entries TO pg_database_owner;
