-- Vectors hardly compress, and checking a phrase reads many of them.
ALTER TABLE book_pages ALTER COLUMN terms SET STORAGE EXTERNAL;
--> statement-breakpoint
-- Under row-level security the planner will not use the GIN index, so this looks past the policy. It takes
-- the user from the transaction and gives only keys. The index narrows by `loose`; `exact` is then checked
-- in page order, and only until there are enough.
CREATE FUNCTION matching_pages(
  loose tsquery, exact tsquery, book_limit integer, page_limit integer,
  after_page integer, before_created_at timestamptz, before_id uuid
) RETURNS TABLE (hit_book uuid, hit_page integer)
LANGUAGE plpgsql STABLE SECURITY DEFINER ROWS 20
SET search_path = public, pg_temp SET enable_seqscan = off SET jit = off AS $$
DECLARE
  candidates integer[];
  hits integer;
BEGIN
  FOR hit_book, candidates IN
    WITH narrowed AS MATERIALIZED (SELECT user_id, book_id, number FROM book_pages WHERE terms @@ loose)
    SELECT books.id, array_agg(number ORDER BY number)
    FROM narrowed JOIN books ON books.id = book_id
    WHERE narrowed.user_id = current_user_id() AND number > after_page
      AND (books.created_at, books.id) < (before_created_at, before_id)
    GROUP BY books.id
    ORDER BY books.created_at DESC, books.id DESC
  LOOP
    RETURN QUERY
      SELECT hit_book, candidate FROM unnest(candidates) AS candidate
      WHERE (SELECT terms @@ exact FROM book_pages WHERE book_id = hit_book AND number = candidate)
      LIMIT page_limit;
    GET DIAGNOSTICS hits = ROW_COUNT;
    book_limit := book_limit - least(hits, 1);
    EXIT WHEN book_limit = 0;
  END LOOP;
END $$;
--> statement-breakpoint
REVOKE ALL ON FUNCTION matching_pages FROM PUBLIC;
--> statement-breakpoint
GRANT EXECUTE ON FUNCTION matching_pages TO pg_database_owner;
