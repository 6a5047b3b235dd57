CREATE TABLE "entry_tags" (
	"user_id" uuid NOT NULL,
	"entry_id" uuid NOT NULL,
	"tag_id" uuid NOT NULL,
	"picked" boolean NOT NULL,
	CONSTRAINT "entry_tags_entry_id_tag_id_pk" PRIMARY KEY("entry_id","tag_id")
);
--> statement-breakpoint
ALTER TABLE "entry_tags" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "entry_words" (
	"user_id" uuid NOT NULL,
	"entry_id" uuid PRIMARY KEY NOT NULL,
	"words" text NOT NULL
);
--> statement-breakpoint
ALTER TABLE "entry_words" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "journals" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"name" text NOT NULL,
	"key" text NOT NULL,
	"color" text NOT NULL,
	"is_default" boolean DEFAULT false NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "journals_owner_and_id" UNIQUE("user_id","id"),
	CONSTRAINT "journals_owner_and_key" UNIQUE("user_id","key")
);
--> statement-breakpoint
ALTER TABLE "journals" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "templates" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"name" text NOT NULL,
	"content" text NOT NULL
);
--> statement-breakpoint
ALTER TABLE "templates" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
DROP INDEX "entries_timeline";--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "day_ends_at" smallint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "week_start" smallint DEFAULT 1 NOT NULL;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "hour12" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "theme" text DEFAULT 'system' NOT NULL;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "reminder_hour" smallint;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "reminded_on" date;--> statement-breakpoint
ALTER TABLE "entries" ADD COLUMN "after_midnight" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "entries" ADD COLUMN "month_day" smallint GENERATED ALWAYS AS (extract(month from date) * 100 + extract(day from date)) STORED;--> statement-breakpoint
ALTER TABLE "entries" ADD COLUMN "journal_id" uuid;--> statement-breakpoint
INSERT INTO "journals" ("user_id", "name", "key", "color", "is_default") SELECT "id", 'Journal', 'journal', 'rust', true FROM "users";--> statement-breakpoint
UPDATE "entries" SET "journal_id" = "journals"."id" FROM "journals" WHERE "journals"."user_id" = "entries"."user_id";--> statement-breakpoint
ALTER TABLE "entries" ALTER COLUMN "journal_id" SET NOT NULL;--> statement-breakpoint
ALTER TABLE "entries" ADD COLUMN "mood" text;--> statement-breakpoint
ALTER TABLE "entries" ADD COLUMN "starred" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "entries" ADD COLUMN "word_count" integer;--> statement-breakpoint
ALTER TABLE "entry_tags" ADD CONSTRAINT "entry_tags_entry" FOREIGN KEY ("user_id","entry_id") REFERENCES "public"."entries"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "entry_tags" ADD CONSTRAINT "entry_tags_tag" FOREIGN KEY ("user_id","tag_id") REFERENCES "public"."tags"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "entry_words" ADD CONSTRAINT "entry_words_entry" FOREIGN KEY ("user_id","entry_id") REFERENCES "public"."entries"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "journals" ADD CONSTRAINT "journals_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "templates" ADD CONSTRAINT "templates_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "entry_tags_by_tag" ON "entry_tags" USING btree ("tag_id","entry_id");--> statement-breakpoint
CREATE UNIQUE INDEX "journals_one_default" ON "journals" USING btree ("user_id") WHERE is_default;--> statement-breakpoint
CREATE INDEX "templates_by_owner" ON "templates" USING btree ("user_id");--> statement-breakpoint
ALTER TABLE "entries" ADD CONSTRAINT "entries_journal" FOREIGN KEY ("user_id","journal_id") REFERENCES "public"."journals"("user_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "entries_in_order" ON "entries" USING btree ("user_id","date","after_midnight","time","created_at","id","word_count") WHERE deleted_at is null;--> statement-breakpoint
CREATE INDEX "entries_by_journal" ON "entries" USING btree ("journal_id","date");--> statement-breakpoint
CREATE INDEX "entries_by_month_day" ON "entries" USING btree ("user_id","month_day","date");--> statement-breakpoint
CREATE INDEX "entries_by_mood" ON "entries" USING btree ("user_id","mood","date","month_day") WHERE mood is not null and deleted_at is null;--> statement-breakpoint
CREATE INDEX "entries_starred" ON "entries" USING btree ("user_id","date") WHERE starred;--> statement-breakpoint
CREATE INDEX "entries_underived" ON "entries" USING btree ("user_id") WHERE word_count is null;--> statement-breakpoint
CREATE POLICY "owner_only" ON "entry_tags" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "entry_words" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "journals" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "templates" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));