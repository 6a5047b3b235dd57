CREATE TABLE "entry_links" (
	"user_id" uuid NOT NULL,
	"entry_id" uuid NOT NULL,
	"target_id" uuid NOT NULL,
	CONSTRAINT "entry_links_entry_id_target_id_pk" PRIMARY KEY("entry_id","target_id")
);
--> statement-breakpoint
ALTER TABLE "entry_links" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "entry_files" (
	"user_id" uuid NOT NULL,
	"entry_id" uuid NOT NULL,
	"file_id" uuid NOT NULL,
	"placement" text NOT NULL,
	CONSTRAINT "entry_files_entry_id_file_id_pk" PRIMARY KEY("entry_id","file_id")
);
--> statement-breakpoint
ALTER TABLE "entry_files" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "show_markdown" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "files" ADD COLUMN "type" text;--> statement-breakpoint
ALTER TABLE "entry_links" ADD CONSTRAINT "entry_links_entry" FOREIGN KEY ("user_id","entry_id") REFERENCES "public"."entries"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "entry_files" ADD CONSTRAINT "entry_files_entry" FOREIGN KEY ("user_id","entry_id") REFERENCES "public"."entries"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "entry_files" ADD CONSTRAINT "entry_files_file" FOREIGN KEY ("user_id","file_id") REFERENCES "public"."files"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "entry_links_by_target" ON "entry_links" USING btree ("target_id");--> statement-breakpoint
CREATE INDEX "entry_files_by_file" ON "entry_files" USING btree ("file_id");--> statement-breakpoint
CREATE INDEX "entries_with_place" ON "entries" USING btree ("user_id","date") WHERE place is not null and deleted_at is null;--> statement-breakpoint
CREATE POLICY "owner_only" ON "entry_links" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "entry_files" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));