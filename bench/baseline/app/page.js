// The least that a Next.js page can do with this database: no log-in, no policy, no proxy, no styles.
import process from "node:process";
import pg from "pg";

export const dynamic = "force-dynamic";

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });

export default async function Page() {
  const { rows } = await pool.query(
    `select id, date::text, title, excerpt from entries where user_id = $1 and deleted_at is null
     order by entries.date desc, after_midnight desc, time desc, created_at desc, id desc limit 20`,
    [process.env.USER_ID],
  );
  return (
    <ol>
      {rows.map(({ id, date, title, excerpt }) => (
        <li key={id}>
          <time>{date}</time>
          <h3>{title}</h3>
          <p>{excerpt}</p>
        </li>
      ))}
    </ol>
  );
}
