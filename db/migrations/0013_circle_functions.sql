ALTER TABLE message_pictures ALTER COLUMN bytes SET STORAGE EXTERNAL;
--> statement-breakpoint
-- What the holder of a link may know before joining.
CREATE FUNCTION find_invitation(token_hash bytea) RETURNS TABLE (email text, circle text, owner text)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = public, pg_temp
BEGIN ATOMIC
  SELECT i.email::text, c.name, m.display_name
  FROM circle_invitations i JOIN circles c ON c.id = i.circle_id
  JOIN circle_members m ON m.circle_id = c.id AND m.user_id = c.user_id
  WHERE i.token = token_hash AND i.expires_at > now();
END;
--> statement-breakpoint
-- Uses up an invitation, if the user of this transaction has confirmed its address.
CREATE FUNCTION join_circle(token_hash bytea, shown_as text) RETURNS uuid
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
DECLARE
  joined uuid;
BEGIN
  DELETE FROM circle_invitations
  WHERE token = token_hash AND expires_at > now()
    AND email = (SELECT email FROM users WHERE id = current_user_id() AND confirmed_at IS NOT NULL)
  RETURNING circle_id INTO joined;
  IF FOUND THEN
    INSERT INTO circle_members (circle_id, user_id, display_name) VALUES (joined, current_user_id(), shown_as)
    ON CONFLICT DO NOTHING;
  END IF;
  RETURN joined;
END $$;
--> statement-breakpoint
CREATE FUNCTION expire_in_circles() RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
DECLARE
  circle circles;
BEGIN
  FOR circle IN SELECT * FROM circles WHERE disappear_after_days IS NOT NULL ORDER BY id LOOP
    DELETE FROM messages
    WHERE circle_id = circle.id AND created_at <= now() - make_interval(hours => 24 * circle.disappear_after_days);
  END LOOP;
  DELETE FROM circle_invitations WHERE expires_at <= now();
END $$;
--> statement-breakpoint
-- Triggers, so that members hear of a change however it came about: by a job, or with an account's deletion.
-- Counting it locks the circle's row, which puts its changes in one order. Many at once are told with no id.
CREATE FUNCTION announce_messages() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
DECLARE
  change record;
  counted bigint;
BEGIN
  FOR change IN
    SELECT circle_id, CASE WHEN count(*) = 1 THEN min(id::text) END AS id, min(version) AS version
    FROM changed GROUP BY circle_id ORDER BY circle_id
  LOOP
    UPDATE circles SET revision = revision + 1 WHERE id = change.circle_id RETURNING revision INTO counted;
    CONTINUE WHEN NOT FOUND;
    PERFORM pg_notify('commonplace_live', json_build_object(
      'topic', 'circle:' || change.circle_id,
      'message', json_build_object('type', 'message', 'action', TG_ARGV[0], 'id', change.id,
        'version', change.version, 'circleId', change.circle_id, 'circleRevision', counted))::text);
  END LOOP;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER announce_created AFTER INSERT ON messages REFERENCING NEW TABLE AS changed
FOR EACH STATEMENT EXECUTE FUNCTION announce_messages('created');
--> statement-breakpoint
CREATE TRIGGER announce_updated AFTER UPDATE ON messages REFERENCING NEW TABLE AS changed
FOR EACH STATEMENT EXECUTE FUNCTION announce_messages('updated');
--> statement-breakpoint
CREATE TRIGGER announce_deleted AFTER DELETE ON messages REFERENCING OLD TABLE AS changed
FOR EACH STATEMENT EXECUTE FUNCTION announce_messages('deleted');
--> statement-breakpoint
-- Whoever joins or goes hears of it on their own topic, before anything that the circle says afterwards.
CREATE FUNCTION announce_circle() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
DECLARE
  changed jsonb := to_jsonb(CASE WHEN TG_OP = 'DELETE' THEN OLD ELSE NEW END);
  circle uuid := coalesce(changed ->> 'circle_id', changed ->> 'id');
  counted bigint;
BEGIN
  IF TG_OP <> 'UPDATE' THEN
    UPDATE users SET revision = revision + 1 WHERE id = (changed ->> 'user_id')::uuid RETURNING revision INTO counted;
    PERFORM pg_notify('commonplace_live', json_build_object(
      'topic', 'user:' || (changed ->> 'user_id'),
      'message', json_build_object('type', 'membership', 'id', circle, 'revision', coalesce(counted, 0),
        'action', CASE WHEN TG_OP = 'DELETE' THEN 'deleted' ELSE 'created' END))::text);
  END IF;
  UPDATE circles SET revision = revision + 1 WHERE id = circle RETURNING revision INTO counted;
  IF FOUND THEN
    PERFORM pg_notify('commonplace_live', json_build_object(
      'topic', 'circle:' || circle,
      'message', json_build_object('type', 'circle', 'action', 'updated', 'id', circle, 'circleId', circle,
        'circleRevision', counted))::text);
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER announce_members AFTER INSERT OR DELETE OR UPDATE OF display_name ON circle_members
FOR EACH ROW EXECUTE FUNCTION announce_circle();
--> statement-breakpoint
CREATE TRIGGER announce_circle AFTER UPDATE OF name, user_id, disappear_after_days ON circles
FOR EACH ROW EXECUTE FUNCTION announce_circle();
--> statement-breakpoint
REVOKE ALL ON FUNCTION joined_circles, owned_circles, find_invitation, join_circle, expire_in_circles,
  announce_messages, announce_circle FROM PUBLIC;
--> statement-breakpoint
GRANT EXECUTE ON FUNCTION joined_circles, owned_circles, find_invitation, join_circle, expire_in_circles
TO pg_database_owner;
--> statement-breakpoint
-- Or someone who was invited twice could use the second link after being removed.
CREATE FUNCTION withdraw_invitations() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  DELETE FROM circle_invitations
  WHERE circle_id = OLD.circle_id AND email = (SELECT email FROM users WHERE id = OLD.user_id);
  RETURN NULL;
END $$;
--> statement-breakpoint
REVOKE ALL ON FUNCTION withdraw_invitations FROM PUBLIC;
--> statement-breakpoint
CREATE TRIGGER withdraw_invitations AFTER DELETE ON circle_members
FOR EACH ROW EXECUTE FUNCTION withdraw_invitations();
