CREATE TABLE "book_contents" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"book_id" uuid NOT NULL,
	"full_text" text NOT NULL,
	CONSTRAINT "book_contents_one_per_book" UNIQUE("book_id")
);
--> statement-breakpoint
ALTER TABLE "book_contents" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "book_pages" (
	"user_id" uuid NOT NULL,
	"book_id" uuid NOT NULL,
	"number" integer NOT NULL,
	"chapter" text,
	"opens_chapter" boolean NOT NULL,
	"blocks" jsonb NOT NULL,
	"run_on" text NOT NULL,
	"terms" "tsvector" NOT NULL,
	CONSTRAINT "book_pages_book_id_number_pk" PRIMARY KEY("book_id","number")
);
--> statement-breakpoint
ALTER TABLE "book_pages" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "book_tags" (
	"user_id" uuid NOT NULL,
	"book_id" uuid NOT NULL,
	"tag_id" uuid NOT NULL,
	CONSTRAINT "book_tags_book_id_tag_id_pk" PRIMARY KEY("book_id","tag_id")
);
--> statement-breakpoint
ALTER TABLE "book_tags" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "books" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"title" text NOT NULL,
	"terms" text NOT NULL,
	"author_id" uuid,
	"page_count" integer DEFAULT 0 NOT NULL,
	"chapter_count" integer DEFAULT 0 NOT NULL,
	"reading_page" integer DEFAULT 0 NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "books_owner_and_id" UNIQUE("user_id","id")
);
--> statement-breakpoint
ALTER TABLE "books" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "quotations" (
	"user_id" uuid NOT NULL,
	"book_id" uuid NOT NULL,
	"entry_id" uuid NOT NULL,
	CONSTRAINT "quotations_book_id_entry_id_pk" PRIMARY KEY("book_id","entry_id")
);
--> statement-breakpoint
ALTER TABLE "quotations" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "authors" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"name" text NOT NULL,
	"key" text NOT NULL,
	"terms" text NOT NULL,
	CONSTRAINT "authors_owner_and_id" UNIQUE("user_id","id"),
	CONSTRAINT "authors_owner_and_key" UNIQUE("user_id","key")
);
--> statement-breakpoint
ALTER TABLE "authors" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "tags" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"name" text NOT NULL,
	"key" text NOT NULL,
	"terms" text NOT NULL,
	CONSTRAINT "tags_owner_and_id" UNIQUE("user_id","id"),
	CONSTRAINT "tags_owner_and_key" UNIQUE("user_id","key")
);
--> statement-breakpoint
ALTER TABLE "tags" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
ALTER TABLE "book_contents" ADD CONSTRAINT "book_contents_book" FOREIGN KEY ("user_id","book_id") REFERENCES "public"."books"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "book_pages" ADD CONSTRAINT "book_pages_book" FOREIGN KEY ("user_id","book_id") REFERENCES "public"."books"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "book_tags" ADD CONSTRAINT "book_tags_book" FOREIGN KEY ("user_id","book_id") REFERENCES "public"."books"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "book_tags" ADD CONSTRAINT "book_tags_tag" FOREIGN KEY ("user_id","tag_id") REFERENCES "public"."tags"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "books" ADD CONSTRAINT "books_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "books" ADD CONSTRAINT "books_author" FOREIGN KEY ("user_id","author_id") REFERENCES "public"."authors"("user_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "quotations" ADD CONSTRAINT "quotations_book" FOREIGN KEY ("user_id","book_id") REFERENCES "public"."books"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "quotations" ADD CONSTRAINT "quotations_entry" FOREIGN KEY ("user_id","entry_id") REFERENCES "public"."entries"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "authors" ADD CONSTRAINT "authors_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tags" ADD CONSTRAINT "tags_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "book_pages_chapters" ON "book_pages" USING btree ("book_id","number") WHERE opens_chapter;--> statement-breakpoint
CREATE INDEX "book_pages_terms" ON "book_pages" USING gin ("terms") WITH (gin_pending_list_limit=1024);--> statement-breakpoint
CREATE INDEX "book_tags_by_tag" ON "book_tags" USING btree ("tag_id");--> statement-breakpoint
CREATE INDEX "books_shelf" ON "books" USING btree ("user_id","created_at","id");--> statement-breakpoint
CREATE INDEX "books_by_author" ON "books" USING btree ("author_id");--> statement-breakpoint
CREATE INDEX "quotations_by_entry" ON "quotations" USING btree ("entry_id");--> statement-breakpoint
CREATE POLICY "owner_only" ON "book_contents" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "book_pages" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "book_tags" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "books" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "quotations" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "authors" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "tags" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));