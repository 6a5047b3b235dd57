CREATE TABLE "book_file_chunks" (
	"user_id" uuid NOT NULL,
	"book_id" uuid NOT NULL,
	"number" integer NOT NULL,
	"bytes" "bytea" NOT NULL,
	CONSTRAINT "book_file_chunks_book_id_number_pk" PRIMARY KEY("book_id","number")
);
--> statement-breakpoint
ALTER TABLE "book_file_chunks" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "book_pictures" (
	"user_id" uuid NOT NULL,
	"book_id" uuid NOT NULL,
	"number" integer NOT NULL,
	"type" text NOT NULL,
	"bytes" "bytea" NOT NULL,
	CONSTRAINT "book_pictures_book_id_number_pk" PRIMARY KEY("book_id","number")
);
--> statement-breakpoint
ALTER TABLE "book_pictures" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "highlights" (
	"id" uuid DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"book_id" uuid NOT NULL,
	"text" text NOT NULL,
	"note" text NOT NULL,
	"terms" text NOT NULL,
	"page" integer,
	"start" integer,
	"last_page" integer,
	"end" integer,
	"location" integer,
	"date" date NOT NULL,
	"import_id" uuid,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "highlights_book_id_id_pk" PRIMARY KEY("book_id","id")
);
--> statement-breakpoint
ALTER TABLE "highlights" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
ALTER TABLE "books" ADD COLUMN "reading_offset" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "books" ADD COLUMN "file_name" text;--> statement-breakpoint
ALTER TABLE "books" ADD COLUMN "has_cover" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "books" ADD COLUMN "status" text;--> statement-breakpoint
ALTER TABLE "books" ADD COLUMN "rating" real;--> statement-breakpoint
ALTER TABLE "books" ADD COLUMN "finished_on" date;--> statement-breakpoint
ALTER TABLE "books" ADD COLUMN "review" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "imports" ADD COLUMN "highlights" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "book_file_chunks" ADD CONSTRAINT "book_file_chunks_book" FOREIGN KEY ("user_id","book_id") REFERENCES "public"."books"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "book_pictures" ADD CONSTRAINT "book_pictures_book" FOREIGN KEY ("user_id","book_id") REFERENCES "public"."books"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "highlights" ADD CONSTRAINT "highlights_book" FOREIGN KEY ("user_id","book_id") REFERENCES "public"."books"("user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "highlights_by_page" ON "highlights" USING btree ("book_id","page","last_page");--> statement-breakpoint
CREATE INDEX "highlights_latest" ON "highlights" USING btree ("user_id","created_at","book_id","id");--> statement-breakpoint
CREATE POLICY "owner_only" ON "book_file_chunks" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "book_pictures" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_only" ON "highlights" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));