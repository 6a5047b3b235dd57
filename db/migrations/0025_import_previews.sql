ALTER TABLE "imports" ADD COLUMN "is_confirmed" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "imports" ADD COLUMN "preview" jsonb;--> statement-breakpoint
-- A file may now give other records, so one that is half done starts again. What it has stored is found to be here.
UPDATE imports SET position = 0 WHERE status IN ('queued', 'running') OR ambiguous_date IS NOT NULL;
