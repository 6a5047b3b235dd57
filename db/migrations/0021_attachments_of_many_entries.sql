INSERT INTO entry_files (user_id, entry_id, file_id, placement)
SELECT files.user_id, entry_id, files.id,
  CASE WHEN strpos(content, '/api/v1/attachments/' || files.id) > 0 THEN 'in_text' ELSE 'attached' END
FROM files JOIN entries ON entries.id = entry_id;
--> statement-breakpoint
CREATE OR REPLACE FUNCTION prune_files(stored_before timestamptz) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = public, pg_temp
BEGIN ATOMIC
  DELETE FROM files
  WHERE created_at < stored_before AND NOT EXISTS (SELECT FROM entry_files WHERE file_id = files.id)
    AND NOT EXISTS (SELECT FROM imports WHERE id = files.import_id AND status IN ('queued', 'running'));
END;
--> statement-breakpoint
CREATE FUNCTION drop_unheld_file() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  -- Waits for a save that is giving the file to another entry.
  PERFORM FROM files WHERE id = OLD.file_id FOR UPDATE;
  DELETE FROM files WHERE id = OLD.file_id AND NOT EXISTS (SELECT FROM entry_files WHERE file_id = OLD.file_id);
  RETURN NULL;
END $$;
--> statement-breakpoint
REVOKE ALL ON FUNCTION drop_unheld_file FROM PUBLIC;
--> statement-breakpoint
CREATE TRIGGER drop_unheld_file AFTER DELETE ON entry_files FOR EACH ROW EXECUTE FUNCTION drop_unheld_file();
--> statement-breakpoint
-- The next start derives these again: they may now read differently, or have links and files to be recorded.
UPDATE entries SET word_count = NULL
WHERE content ~ '(?n)    |\t|\*|~~|==|\[|://|@|/entries/|/api/v1/|^[ >]*[-=]\s*$' OR id IN (SELECT entry_id FROM entry_files);
--> statement-breakpoint
ALTER TABLE "files" DROP CONSTRAINT "files_entry";
--> statement-breakpoint
DROP INDEX "files_by_entry";--> statement-breakpoint
ALTER TABLE "files" DROP COLUMN "entry_id";
