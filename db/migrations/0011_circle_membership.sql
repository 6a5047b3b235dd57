-- The policies of circles ask these. They look past row-level security, or a policy would call itself. Their
-- bodies are checked only when they first run, so they can come before the tables.
CREATE FUNCTION joined_circles() RETURNS uuid[]
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  RETURN ARRAY(SELECT circle_id FROM circle_members WHERE user_id = current_user_id());
END $$;
--> statement-breakpoint
CREATE FUNCTION owned_circles() RETURNS uuid[]
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  RETURN ARRAY(SELECT id FROM circles WHERE user_id = current_user_id());
END $$;
