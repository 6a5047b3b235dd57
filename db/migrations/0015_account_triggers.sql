DROP TRIGGER announce_ended_log_in ON users_tokens;
--> statement-breakpoint
CREATE TRIGGER announce_ended_log_in AFTER DELETE ON users_tokens
FOR EACH ROW WHEN (OLD.context IN ('log_in', 'api')) EXECUTE FUNCTION announce_ended_log_in();
--> statement-breakpoint
-- These know a person only by address. An invitation stays if the address was never shown to be this user's.
CREATE FUNCTION forget_address() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  DELETE FROM local_mail WHERE "to" = OLD.email OR strpos(text, '(' || OLD.email || ')') > 0;
  IF OLD.confirmed_at IS NOT NULL THEN
    DELETE FROM outbox WHERE recipient = OLD.email;
    DELETE FROM circle_invitations WHERE email = OLD.email;
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
REVOKE ALL ON FUNCTION forget_address FROM PUBLIC;
--> statement-breakpoint
CREATE TRIGGER forget_address AFTER DELETE ON users FOR EACH ROW EXECUTE FUNCTION forget_address();
