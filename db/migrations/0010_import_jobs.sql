-- What is sent is mostly compressed already.
ALTER TABLE file_chunks ALTER COLUMN bytes SET STORAGE EXTERNAL;
--> statement-breakpoint
-- These two serve jobs that work for every user, so they look past row-level security.
CREATE FUNCTION users_with_waiting_imports() RETURNS SETOF uuid
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = public, pg_temp
BEGIN ATOMIC
  SELECT user_id FROM imports WHERE status IN ('queued', 'running') GROUP BY user_id ORDER BY min(created_at);
END;
--> statement-breakpoint
CREATE FUNCTION prune_files(stored_before timestamptz) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = public, pg_temp
BEGIN ATOMIC
  DELETE FROM files
  WHERE entry_id IS NULL AND created_at < stored_before
    AND NOT EXISTS (SELECT FROM imports WHERE id = files.import_id AND status IN ('queued', 'running'));
END;
--> statement-breakpoint
REVOKE ALL ON FUNCTION users_with_waiting_imports, prune_files FROM PUBLIC;
--> statement-breakpoint
GRANT EXECUTE ON FUNCTION users_with_waiting_imports, prune_files TO pg_database_owner;
