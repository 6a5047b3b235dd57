CREATE EXTENSION IF NOT EXISTS citext;
--> statement-breakpoint
-- The app works as pg_database_owner, which owns no table and so cannot bypass row-level security.
GRANT USAGE ON SCHEMA public TO pg_database_owner;
--> statement-breakpoint
ALTER DEFAULT PRIVILEGES IN SCHEMA public GRANT SELECT, INSERT, UPDATE, DELETE ON TABLES TO pg_database_owner;
--> statement-breakpoint
-- Null outside a scoped transaction, so that a policy then matches no row.
CREATE FUNCTION current_user_id() RETURNS uuid
LANGUAGE sql STABLE PARALLEL SAFE
RETURN nullif(current_setting('app.user_id', true), '')::uuid;
--> statement-breakpoint
-- Looks past row-level security, and answers only yes or no.
CREATE FUNCTION belongs_to_another_user(owned_table regclass, record_id uuid) RETURNS boolean
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = public, pg_temp AS $$
DECLARE
  answer boolean;
BEGIN
  EXECUTE format('SELECT EXISTS (SELECT FROM %s WHERE id = $1 AND user_id <> current_user_id())', owned_table)
    INTO answer USING record_id;
  RETURN answer;
END $$;
--> statement-breakpoint
-- Only the owner of the queue's tables may add a job.
CREATE FUNCTION request_job(job_name text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  PERFORM graphile_worker.add_job(job_name, job_key => job_name);
END $$;
--> statement-breakpoint
REVOKE ALL ON FUNCTION belongs_to_another_user, request_job FROM PUBLIC;
--> statement-breakpoint
GRANT EXECUTE ON FUNCTION belongs_to_another_user, request_job TO pg_database_owner;
