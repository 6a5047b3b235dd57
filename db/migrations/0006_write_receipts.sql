CREATE TABLE "write_receipts" (
	"user_id" uuid NOT NULL,
	"sitting" text NOT NULL,
	"write" integer NOT NULL,
	"version" integer NOT NULL,
	CONSTRAINT "write_receipts_user_id_sitting_pk" PRIMARY KEY("user_id","sitting")
);
--> statement-breakpoint
ALTER TABLE "write_receipts" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
ALTER TABLE "write_receipts" ADD CONSTRAINT "write_receipts_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE POLICY "owner_only" ON "write_receipts" AS PERMISSIVE FOR ALL TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()));