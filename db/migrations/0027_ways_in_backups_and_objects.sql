CREATE TABLE "backup_runs" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "backup_runs_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"host" text NOT NULL,
	"file" text,
	"problem" text,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "loose_objects" (
	"key" text PRIMARY KEY NOT NULL,
	"sweep_after" timestamp (3) with time zone NOT NULL,
	"is_being_swept" boolean DEFAULT false NOT NULL
);
--> statement-breakpoint
CREATE TABLE "identities" (
	"issuer" text NOT NULL,
	"subject" text NOT NULL,
	"user_id" uuid NOT NULL,
	"label" text NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "identities_issuer_subject_pk" PRIMARY KEY("issuer","subject"),
	CONSTRAINT "identities_one_per_issuer" UNIQUE("user_id","issuer")
);
--> statement-breakpoint
CREATE TABLE "passkeys" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"name" text NOT NULL,
	"credential_id" text NOT NULL,
	"public_key" "bytea" NOT NULL,
	"counter" bigint NOT NULL,
	"transports" text[] NOT NULL,
	"host" text NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"used_at" timestamp (3) with time zone,
	CONSTRAINT "passkeys_credentialId_unique" UNIQUE("credential_id")
);
--> statement-breakpoint
ALTER TABLE "book_file_chunks" ALTER COLUMN "bytes" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "book_pictures" ALTER COLUMN "bytes" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "file_chunks" ALTER COLUMN "bytes" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "photo_files" ALTER COLUMN "bytes" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "users_tokens" ADD COLUMN "proved_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "book_file_chunks" ADD COLUMN "object_key" text;--> statement-breakpoint
ALTER TABLE "book_file_chunks" ADD COLUMN "object_size" integer;--> statement-breakpoint
ALTER TABLE "book_pictures" ADD COLUMN "object_key" text;--> statement-breakpoint
ALTER TABLE "book_pictures" ADD COLUMN "object_size" integer;--> statement-breakpoint
ALTER TABLE "file_chunks" ADD COLUMN "object_key" text;--> statement-breakpoint
ALTER TABLE "file_chunks" ADD COLUMN "object_size" integer;--> statement-breakpoint
ALTER TABLE "photo_files" ADD COLUMN "object_key" text;--> statement-breakpoint
ALTER TABLE "photo_files" ADD COLUMN "object_size" integer;--> statement-breakpoint
ALTER TABLE "identities" ADD CONSTRAINT "identities_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "passkeys" ADD CONSTRAINT "passkeys_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "passkeys_by_user" ON "passkeys" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "book_file_chunks_by_object" ON "book_file_chunks" USING btree ("object_key") WHERE object_size is not null;--> statement-breakpoint
CREATE INDEX "book_pictures_by_object" ON "book_pictures" USING btree ("object_key") WHERE object_size is not null;--> statement-breakpoint
CREATE INDEX "file_chunks_by_object" ON "file_chunks" USING btree ("object_key") WHERE object_size is not null;--> statement-breakpoint
CREATE INDEX "photo_files_by_object" ON "photo_files" USING btree ("object_key") WHERE object_size is not null;--> statement-breakpoint
ALTER TABLE "book_file_chunks" ADD CONSTRAINT "book_file_chunks_in_one_place" CHECK ((bytes is null) <> (object_key is null));--> statement-breakpoint
ALTER TABLE "book_pictures" ADD CONSTRAINT "book_pictures_in_one_place" CHECK ((bytes is null) <> (object_key is null));--> statement-breakpoint
ALTER TABLE "file_chunks" ADD CONSTRAINT "file_chunks_in_one_place" CHECK ((bytes is null) <> (object_key is null));--> statement-breakpoint
ALTER TABLE "photo_files" ADD CONSTRAINT "photo_files_in_one_place" CHECK ((bytes is null) <> (object_key is null));--> statement-breakpoint
-- An object is loose until a piece names it, and again once none does. The minute is for a read that has just seen the row.
CREATE FUNCTION track_objects() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  IF NEW.object_key IS NOT DISTINCT FROM OLD.object_key THEN
    RETURN NULL;
  END IF;
  IF NEW.object_key IS NOT NULL THEN
    DELETE FROM loose_objects WHERE key = NEW.object_key AND NOT is_being_swept;
    IF NOT FOUND THEN
      RAISE foreign_key_violation USING MESSAGE = 'That object is not waiting for a row';
    END IF;
  END IF;
  IF OLD.object_key IS NOT NULL THEN
    INSERT INTO loose_objects (key, sweep_after) VALUES (OLD.object_key, clock_timestamp() + interval '1 minute');
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
REVOKE ALL ON FUNCTION track_objects FROM PUBLIC;
--> statement-breakpoint
CREATE TRIGGER track_objects AFTER INSERT OR DELETE OR UPDATE OF object_key ON photo_files
FOR EACH ROW EXECUTE FUNCTION track_objects();
--> statement-breakpoint
CREATE TRIGGER track_objects AFTER INSERT OR DELETE OR UPDATE OF object_key ON file_chunks
FOR EACH ROW EXECUTE FUNCTION track_objects();
--> statement-breakpoint
CREATE TRIGGER track_objects AFTER INSERT OR DELETE OR UPDATE OF object_key ON book_file_chunks
FOR EACH ROW EXECUTE FUNCTION track_objects();
--> statement-breakpoint
CREATE TRIGGER track_objects AFTER INSERT OR DELETE OR UPDATE OF object_key ON book_pictures
FOR EACH ROW EXECUTE FUNCTION track_objects();
