CREATE TABLE "entry_versions" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"entry_id" uuid NOT NULL,
	"version" integer NOT NULL,
	"title" text NOT NULL,
	"content" text NOT NULL,
	"saved_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "entry_versions_entry_and_version" UNIQUE("entry_id","version")
);
--> statement-breakpoint
ALTER TABLE "entry_versions" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "entry_photos" (
	"user_id" uuid NOT NULL,
	"entry_id" uuid NOT NULL,
	"photo_id" uuid NOT NULL,
	"placement" text NOT NULL,
	CONSTRAINT "entry_photos_entry_id_photo_id_pk" PRIMARY KEY("entry_id","photo_id")
);
--> statement-breakpoint
ALTER TABLE "entry_photos" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "photo_files" (
	"user_id" uuid NOT NULL,
	"photo_id" uuid NOT NULL,
	"size" text NOT NULL,
	"type" text NOT NULL,
	"bytes" "bytea" NOT NULL,
	CONSTRAINT "photo_files_photo_id_size_pk" PRIMARY KEY("photo_id","size")
);
--> statement-breakpoint
ALTER TABLE "photo_files" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "photos" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"width" integer NOT NULL,
	"height" integer NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "photos_owner_and_id" UNIQUE("user_id","id")
);
--> statement-breakpoint
ALTER TABLE "photos" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "revision" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "entries" ADD COLUMN "sitting" text;--> statement-breakpoint
ALTER TABLE "entries" ADD COLUMN "deleted_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "entry_versions" ADD CONSTRAINT "entry_versions_entry" FOREIGN KEY ("user_id","entry_id") REFERENCES "public"."entries"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "entry_photos" ADD CONSTRAINT "entry_photos_entry" FOREIGN KEY ("user_id","entry_id") REFERENCES "public"."entries"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "entry_photos" ADD CONSTRAINT "entry_photos_photo" FOREIGN KEY ("user_id","photo_id") REFERENCES "public"."photos"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "photo_files" ADD CONSTRAINT "photo_files_photo" FOREIGN KEY ("user_id","photo_id") REFERENCES "public"."photos"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "photos" ADD CONSTRAINT "photos_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "entry_photos_by_photo" ON "entry_photos" USING btree ("photo_id");--> statement-breakpoint
CREATE INDEX "entries_trash" ON "entries" USING btree ("user_id","deleted_at","id") WHERE deleted_at is not null;--> statement-breakpoint
CREATE POLICY "owner_only" ON "entry_versions" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "entry_photos" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "photo_files" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "photos" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));