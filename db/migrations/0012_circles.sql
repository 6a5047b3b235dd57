CREATE TABLE "circle_invitations" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"circle_id" uuid NOT NULL,
	"email" "citext" NOT NULL,
	"token" "bytea",
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "circle_invitations_token_unique" UNIQUE("token"),
	CONSTRAINT "circle_invitations_one_per_address" UNIQUE("circle_id","email")
);
--> statement-breakpoint
ALTER TABLE "circle_invitations" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "circle_members" (
	"circle_id" uuid NOT NULL,
	"user_id" uuid NOT NULL,
	"display_name" text NOT NULL,
	"read_up_to" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"joined_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "circle_members_circle_id_user_id_pk" PRIMARY KEY("circle_id","user_id")
);
--> statement-breakpoint
ALTER TABLE "circle_members" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "circles" (
	"id" uuid PRIMARY KEY NOT NULL,
	"user_id" uuid NOT NULL,
	"name" text NOT NULL,
	"disappear_after_days" smallint,
	"revision" bigint DEFAULT 0 NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "circles" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "message_pictures" (
	"circle_id" uuid NOT NULL,
	"user_id" uuid NOT NULL,
	"message_id" uuid NOT NULL,
	"size" text NOT NULL,
	"bytes" "bytea" NOT NULL,
	CONSTRAINT "message_pictures_message_id_size_pk" PRIMARY KEY("message_id","size")
);
--> statement-breakpoint
ALTER TABLE "message_pictures" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "messages" (
	"id" uuid PRIMARY KEY NOT NULL,
	"circle_id" uuid NOT NULL,
	"user_id" uuid NOT NULL,
	"author_name" text NOT NULL,
	"content" text NOT NULL,
	"picture_width" integer,
	"picture_height" integer,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "messages_circle_author_and_id" UNIQUE("circle_id","user_id","id")
);
--> statement-breakpoint
ALTER TABLE "messages" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
ALTER TABLE "outbox" ADD COLUMN "invitation_id" uuid;--> statement-breakpoint
ALTER TABLE "circle_invitations" ADD CONSTRAINT "circle_invitations_circle_id_circles_id_fk" FOREIGN KEY ("circle_id") REFERENCES "public"."circles"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "circle_members" ADD CONSTRAINT "circle_members_circle_id_circles_id_fk" FOREIGN KEY ("circle_id") REFERENCES "public"."circles"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "circle_members" ADD CONSTRAINT "circle_members_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "circles" ADD CONSTRAINT "circles_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "message_pictures" ADD CONSTRAINT "message_pictures_message" FOREIGN KEY ("circle_id","user_id","message_id") REFERENCES "public"."messages"("circle_id","user_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "messages" ADD CONSTRAINT "messages_circle_id_circles_id_fk" FOREIGN KEY ("circle_id") REFERENCES "public"."circles"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "messages" ADD CONSTRAINT "messages_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "circle_members_by_user" ON "circle_members" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "circles_by_owner" ON "circles" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "messages_in_order" ON "messages" USING btree ("circle_id","created_at","id");--> statement-breakpoint
CREATE INDEX "messages_by_author" ON "messages" USING btree ("user_id","id");--> statement-breakpoint
CREATE POLICY "owner_only" ON "circle_invitations" AS PERMISSIVE FOR ALL TO public USING (circle_id = any((select owned_circles())::uuid[])) WITH CHECK (circle_id = any((select owned_circles())::uuid[]));--> statement-breakpoint
CREATE POLICY "members_read" ON "circle_members" AS PERMISSIVE FOR SELECT TO public USING (circle_id = any((select joined_circles())::uuid[]));--> statement-breakpoint
CREATE POLICY "founder_joins" ON "circle_members" AS PERMISSIVE FOR INSERT TO public WITH CHECK (user_id = (select current_user_id()) and circle_id = any((select owned_circles())::uuid[]));--> statement-breakpoint
CREATE POLICY "member_changes" ON "circle_members" AS PERMISSIVE FOR UPDATE TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id = (select current_user_id()) and circle_id = any((select joined_circles())::uuid[]));--> statement-breakpoint
CREATE POLICY "member_or_owner_removes" ON "circle_members" AS PERMISSIVE FOR DELETE TO public USING (user_id = (select current_user_id()) or circle_id = any((select owned_circles())::uuid[]));--> statement-breakpoint
CREATE POLICY "members_read" ON "circles" AS PERMISSIVE FOR SELECT TO public USING (user_id = (select current_user_id()) or id = any((select joined_circles())::uuid[]));--> statement-breakpoint
CREATE POLICY "owner_creates" ON "circles" AS PERMISSIVE FOR INSERT TO public WITH CHECK (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "owner_changes" ON "circles" AS PERMISSIVE FOR UPDATE TO public USING (user_id = (select current_user_id())) WITH CHECK (user_id in (select m.user_id from circle_members m where m.circle_id = circles.id));--> statement-breakpoint
CREATE POLICY "owner_deletes" ON "circles" AS PERMISSIVE FOR DELETE TO public USING (user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "members_read" ON "message_pictures" AS PERMISSIVE FOR SELECT TO public USING (circle_id = any((select joined_circles())::uuid[]) or user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "members_post" ON "message_pictures" AS PERMISSIVE FOR INSERT TO public WITH CHECK (user_id = (select current_user_id()) and circle_id = any((select joined_circles())::uuid[]));--> statement-breakpoint
CREATE POLICY "members_read" ON "messages" AS PERMISSIVE FOR SELECT TO public USING (circle_id = any((select joined_circles())::uuid[]) or user_id = (select current_user_id()));--> statement-breakpoint
CREATE POLICY "members_post" ON "messages" AS PERMISSIVE FOR INSERT TO public WITH CHECK (user_id = (select current_user_id()) and circle_id = any((select joined_circles())::uuid[]));--> statement-breakpoint
CREATE POLICY "author_edits" ON "messages" AS PERMISSIVE FOR UPDATE TO public USING (user_id = (select current_user_id()) and circle_id = any((select joined_circles())::uuid[]));--> statement-breakpoint
CREATE POLICY "author_or_owner_deletes" ON "messages" AS PERMISSIVE FOR DELETE TO public USING (user_id = (select current_user_id()) and circle_id = any((select joined_circles())::uuid[]) or circle_id = any((select owned_circles())::uuid[]));