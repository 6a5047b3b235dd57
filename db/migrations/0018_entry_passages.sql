ALTER TABLE "entry_words" ADD COLUMN "passages" text[];--> statement-breakpoint
ALTER TABLE "entry_words" ADD COLUMN "passage_starts" integer[];--> statement-breakpoint
-- The next start derives these again, and so gives them their passages.
UPDATE entries SET word_count = NULL WHERE length(content) > 2000;
