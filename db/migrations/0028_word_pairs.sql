ALTER TABLE "book_pages" ADD COLUMN "word_pairs" bit(1024);
--> statement-breakpoint
DROP FUNCTION matching_pages;
--> statement-breakpoint
-- Under row-level security the planner will not use the GIN index, so this looks past the policy. It takes
-- the user from the transaction and gives only keys. The index narrows by `loose`, and each page's filter by
-- `pairs`. Then `exact` is checked in page order, and only until there are enough.
CREATE FUNCTION matching_pages(
  loose tsquery, exact tsquery, book_limit integer, page_limit integer,
  after_page integer, before_created_at timestamptz, before_id uuid, pairs bit DEFAULT NULL
) RETURNS TABLE (hit_book uuid, hit_page integer)
LANGUAGE plpgsql STABLE SECURITY DEFINER ROWS 20
SET search_path = public, pg_temp SET enable_seqscan = off SET jit = off AS $$
DECLARE
  candidates integer[];
  hits integer;
BEGIN
  FOR hit_book, candidates IN
    WITH narrowed AS MATERIALIZED (
        SELECT book_id, number FROM book_pages WHERE terms @@ loose AND (word_pairs & pairs = pairs) IS NOT FALSE
      ),
      by_book AS MATERIALIZED (
        SELECT book_id, array_agg(number) AS numbers FROM narrowed WHERE number > after_page GROUP BY book_id
      )
    SELECT books.id, numbers
    FROM by_book JOIN books ON books.id = book_id
    WHERE books.user_id = current_user_id() AND (books.created_at, books.id) < (before_created_at, before_id)
    ORDER BY books.created_at DESC, books.id DESC
  LOOP
    -- OFFSET keeps the check above the ordering, so that no vector is read past the last hit.
    RETURN QUERY
      SELECT hit_book, number FROM (
        SELECT number, terms FROM book_pages
        WHERE book_id = hit_book AND number = ANY (candidates) ORDER BY number OFFSET 0
      ) AS in_order
      WHERE terms @@ exact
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
