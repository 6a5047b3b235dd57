CREATE TABLE "changes" (
	"user_id" uuid NOT NULL,
	"kind" text NOT NULL,
	"id" uuid NOT NULL,
	"revision" bigint NOT NULL,
	CONSTRAINT "changes_user_id_kind_id_pk" PRIMARY KEY("user_id","kind","id")
);
--> statement-breakpoint
ALTER TABLE "changes" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "replicas" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid,
	"log_in_id" uuid,
	"name" text NOT NULL,
	"told" bigint DEFAULT 0 NOT NULL,
	"rescue_key" text,
	"revoked_at" timestamp (3) with time zone,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"synced_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "file_chunks" DROP CONSTRAINT "file_chunks_file";
--> statement-breakpoint
ALTER TABLE "changes" ADD CONSTRAINT "changes_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "replicas" ADD CONSTRAINT "replicas_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "changes_in_order" ON "changes" USING btree ("user_id","revision","kind","id");--> statement-breakpoint
CREATE INDEX "replicas_by_owner" ON "replicas" USING btree ("user_id");--> statement-breakpoint
ALTER TABLE "file_chunks" ADD CONSTRAINT "file_chunks_file" FOREIGN KEY ("user_id","file_id") REFERENCES "public"."files"("user_id","id") ON DELETE cascade ON UPDATE cascade;--> statement-breakpoint
CREATE POLICY "owner_only" ON "changes" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));
--> statement-breakpoint
-- Runs at commit, and holds the user's row until that is done, so revisions are in the order of commits. A sequence
-- would not do: a transaction that took an earlier number could commit after a device had read past it.
CREATE FUNCTION note_change() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
DECLARE
  owner uuid := coalesce(NEW.user_id, OLD.user_id);
  changed uuid;
BEGIN
  CASE TG_ARGV[1]
    WHEN 'entry_id' THEN changed := coalesce(NEW.entry_id, OLD.entry_id);
    WHEN 'tag_id' THEN changed := coalesce(NEW.tag_id, OLD.tag_id);
    ELSE changed := coalesce(NEW.id, OLD.id);
  END CASE;
  IF current_setting('app.counted', true) IS DISTINCT FROM owner::text THEN
    UPDATE users SET revision = revision + 1 WHERE id = owner;
    PERFORM set_config('app.counted', owner::text, true);
  END IF;
  -- It finds no user while an account is being deleted.
  INSERT INTO changes (user_id, kind, id, revision) SELECT owner, TG_ARGV[0], changed, revision FROM users WHERE id = owner
  ON CONFLICT (user_id, kind, id) DO UPDATE SET revision = excluded.revision WHERE changes.revision <> excluded.revision;
  RETURN NULL;
END $$;
--> statement-breakpoint
DO $$
DECLARE
  source record;
BEGIN
  FOR source IN SELECT * FROM (VALUES
    ('entries', 'entry', 'id', ''), ('entry_photos', 'entry', 'entry_id', ''), ('entry_files', 'entry', 'entry_id', ''),
    ('entry_tags', 'entry', 'entry_id', ''), ('journals', 'journal', 'id', ''), ('templates', 'template', 'id', ''),
    ('tags', 'tag', 'id', ''), ('book_tags', 'tag', 'tag_id', ''), ('books', 'book', 'id', 'OF title')
  ) AS sources(name, kind, key, columns) LOOP
    EXECUTE format('CREATE CONSTRAINT TRIGGER note_change AFTER INSERT OR DELETE OR UPDATE %s ON %I
      DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION note_change(%L, %L)',
      source.columns, source.name, source.kind, source.key);
    IF source.key = 'id' THEN
      EXECUTE format('INSERT INTO changes (user_id, kind, id, revision)
        SELECT user_id, %L, records.id, revision FROM %I AS records JOIN users ON users.id = user_id', source.kind, source.name);
    END IF;
  END LOOP;
END $$;
--> statement-breakpoint
CREATE FUNCTION orphan_replicas() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  UPDATE replicas SET name = '', log_in_id = NULL, rescue_key = NULL, told = 0, revoked_at = now(), created_at = now(), synced_at = now()
  WHERE user_id = OLD.id;
  RETURN OLD;
END $$;
--> statement-breakpoint
CREATE TRIGGER orphan_replicas BEFORE DELETE ON users FOR EACH ROW EXECUTE FUNCTION orphan_replicas();
--> statement-breakpoint
REVOKE ALL ON FUNCTION note_change, orphan_replicas FROM PUBLIC;
--> statement-breakpoint
CREATE OR REPLACE FUNCTION add_first_journal() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  INSERT INTO journals (user_id, name, key, color, is_default) VALUES (NEW.id, 'Journal', 'journal', 'rust', true);
  -- A new account is at revision 0.
  PERFORM set_config('app.counted', NEW.id::text, true);
  RETURN NULL;
END $$;
