-- Pictures are compressed already.
ALTER TABLE photo_files ALTER COLUMN bytes SET STORAGE EXTERNAL;
--> statement-breakpoint
-- For every user, so past row-level security. A photo that no entry has is kept as long as the trash is,
-- since a draft in some browser may still show it.
CREATE FUNCTION empty_trash(deleted_before timestamptz) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = public, pg_temp
BEGIN ATOMIC
  DELETE FROM entries WHERE deleted_at < deleted_before;
  DELETE FROM photos
  WHERE created_at < deleted_before AND NOT EXISTS (SELECT FROM entry_photos WHERE photo_id = photos.id);
END;
--> statement-breakpoint
REVOKE ALL ON FUNCTION empty_trash FROM PUBLIC;
--> statement-breakpoint
GRANT EXECUTE ON FUNCTION empty_trash TO pg_database_owner;
--> statement-breakpoint
-- A trigger, so that a log-in's streams end however its row comes to be deleted.
CREATE FUNCTION announce_ended_log_in() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_notify('commonplace_live', json_build_object('topic', 'log-in:' || OLD.id)::text);
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER announce_ended_log_in AFTER DELETE ON users_tokens
FOR EACH ROW WHEN (OLD.context = 'log_in') EXECUTE FUNCTION announce_ended_log_in();
