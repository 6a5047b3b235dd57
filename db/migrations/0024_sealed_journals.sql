CREATE TABLE "keyrings" (
	"user_id" uuid NOT NULL,
	"version" integer NOT NULL,
	"id" uuid NOT NULL,
	"key" "bytea" NOT NULL,
	"check" "bytea" NOT NULL,
	"passkeys" jsonb NOT NULL,
	"proof_digest" "bytea" NOT NULL,
	"replaced_at" timestamp (3) with time zone,
	CONSTRAINT "keyrings_user_id_version_pk" PRIMARY KEY("user_id","version")
);
--> statement-breakpoint
ALTER TABLE "keyrings" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "sealed_entries" (
	"user_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"journal_id" uuid NOT NULL,
	"version" integer NOT NULL,
	"box" "bytea" NOT NULL,
	"sitting" text,
	"files" uuid[] NOT NULL,
	"import_id" uuid,
	"deleted_at" timestamp (3) with time zone,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "sealed_entries_user_id_id_pk" PRIMARY KEY("user_id","id")
);
--> statement-breakpoint
ALTER TABLE "sealed_entries" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "sealed_files" (
	"user_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"file_id" uuid NOT NULL,
	CONSTRAINT "sealed_files_user_id_id_pk" PRIMARY KEY("user_id","id"),
	CONSTRAINT "sealed_files_fileId_unique" UNIQUE("file_id")
);
--> statement-breakpoint
ALTER TABLE "sealed_files" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "sealed_versions" (
	"user_id" uuid NOT NULL,
	"entry_id" uuid NOT NULL,
	"journal_id" uuid NOT NULL,
	"version" integer NOT NULL,
	"box" "bytea" NOT NULL,
	"saved_at" timestamp (3) with time zone NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "sealed_versions_user_id_entry_id_journal_id_version_pk" PRIMARY KEY("user_id","entry_id","journal_id","version")
);
--> statement-breakpoint
ALTER TABLE "sealed_versions" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "has_sealed" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "journals" ADD COLUMN "seal_key" "bytea";--> statement-breakpoint
ALTER TABLE "journals" ADD COLUMN "is_sealed_default" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "journals" ADD COLUMN "deleted_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "keyrings" ADD CONSTRAINT "keyrings_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sealed_entries" ADD CONSTRAINT "sealed_entries_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sealed_entries" ADD CONSTRAINT "sealed_entries_journal" FOREIGN KEY ("user_id","journal_id") REFERENCES "public"."journals"("user_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sealed_files" ADD CONSTRAINT "sealed_files_file" FOREIGN KEY ("user_id","file_id") REFERENCES "public"."files"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sealed_versions" ADD CONSTRAINT "sealed_versions_journal" FOREIGN KEY ("user_id","journal_id") REFERENCES "public"."journals"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "keyrings_one_in_use" ON "keyrings" USING btree ("user_id") WHERE replaced_at is null;--> statement-breakpoint
CREATE INDEX "sealed_entries_by_journal" ON "sealed_entries" USING btree ("journal_id");--> statement-breakpoint
CREATE INDEX "sealed_entries_in_order" ON "sealed_entries" USING btree ("user_id","created_at");--> statement-breakpoint
CREATE POLICY "owner_only" ON "keyrings" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "sealed_entries" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "sealed_files" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "sealed_versions" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));
--> statement-breakpoint
-- An entry has one line in the feed, plain or sealed, so a move between the two is one change.
CREATE CONSTRAINT TRIGGER note_change AFTER INSERT OR DELETE OR UPDATE ON sealed_entries
DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION note_change('entry', 'id');
--> statement-breakpoint
CREATE CONSTRAINT TRIGGER note_change AFTER INSERT OR UPDATE ON keyrings
DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION note_change('keyring', 'id');
--> statement-breakpoint
CREATE FUNCTION note_sealed_journals() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  UPDATE users SET has_sealed = EXISTS (SELECT FROM journals WHERE user_id = users.id AND seal_key IS NOT NULL)
  WHERE id = OLD.user_id;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER note_sealed_journals AFTER DELETE OR UPDATE OF seal_key ON journals
FOR EACH ROW EXECUTE FUNCTION note_sealed_journals();
--> statement-breakpoint
CREATE OR REPLACE FUNCTION prune_files(stored_before timestamptz) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = public, pg_temp
BEGIN ATOMIC
  DELETE FROM files
  WHERE created_at < stored_before AND NOT EXISTS (SELECT FROM entry_files WHERE file_id = files.id)
    AND NOT EXISTS (SELECT FROM imports WHERE id = files.import_id AND status IN ('queued', 'running'))
    AND NOT EXISTS (
      SELECT FROM sealed_files JOIN (SELECT user_id, unnest(files) AS id FROM sealed_entries) AS held USING (user_id, id)
      WHERE file_id = files.id);
END;
--> statement-breakpoint
CREATE FUNCTION prune_sealed(deleted_before timestamptz) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = public, pg_temp
BEGIN ATOMIC
  DELETE FROM sealed_versions USING sealed_entries
  WHERE (sealed_entries.user_id, id) = (sealed_versions.user_id, entry_id) AND deleted_at < deleted_before;
  DELETE FROM sealed_entries WHERE deleted_at < deleted_before;
  DELETE FROM sealed_versions WHERE created_at < deleted_before AND NOT EXISTS (
    SELECT FROM sealed_entries
    WHERE (user_id, id, journal_id) = (sealed_versions.user_id, entry_id, sealed_versions.journal_id));
  DELETE FROM journals WHERE deleted_at < deleted_before
    AND NOT EXISTS (SELECT FROM sealed_entries WHERE journal_id = journals.id)
    AND NOT EXISTS (SELECT FROM entries WHERE journal_id = journals.id);
  DELETE FROM keyrings WHERE replaced_at < deleted_before;
END;
--> statement-breakpoint
REVOKE ALL ON FUNCTION note_sealed_journals, prune_sealed FROM PUBLIC;
--> statement-breakpoint
GRANT EXECUTE ON FUNCTION prune_sealed TO pg_database_owner;
