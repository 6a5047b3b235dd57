// What every connection needs, however the server or the role is set up.
import { Socket } from "node:net";
import pg from "pg";
import { log } from "@/runtime/log";

const SILENCE_MS = 4000;
const PROBE_MS = 2000;
/** A server under load may miss one probe, and its work should not be lost for that. */
const UNANSWERED_PROBES = 3;

/** A server may give a process id out again, so its start belongs to its name. */
const BACKEND = "pid || ' ' || extract(epoch from backend_start)";

// With the usual path, a schema named after the role would get our tables. The second is for citext's type.
// Postgres overestimates the common lists, and would compile each to machine code, which takes longer than running it.
const SET_UP = `
  select (select ${BACKEND} from pg_stat_activity where pid = pg_backend_pid()) as name,
    set_config('datestyle', 'ISO, YMD', false), set_config('intervalstyle', 'postgres', false),
    set_config('standard_conforming_strings', 'on', false), set_config('jit', 'off', false),
    set_config('search_path', concat_ws(', ', 'public',
      (select extnamespace::regnamespace::text from pg_extension where extname = 'citext')), false)`;

// A backend that waits on the network, outside a COPY, has not heard us or cannot be heard.
const END_UNLESS_WORKING = `
  select case when state in ('active', 'disabled') and (wait_event_type is distinct from 'Client' or query ilike 'copy %') then true
    when $2 then not pg_terminate_backend(pid) else false end as working
  from pg_stat_activity where ${BACKEND} = $1 and usename = session_user`;

export async function setUp(client: pg.Client, url: string): Promise<void> {
  // An error that nobody hears ends the process. A client in use reports its loss through its next query.
  client.on("error", () => undefined);
  const backend: { name?: string } = {};
  dropWhenSilent(client, url, backend);
  backend.name = (await client.query<{ name: string }>(SET_UP)).rows[0]?.name;
}

/**
 * After a failover, or behind a firewall that has forgotten it, a connection can stay open and never answer. No time
 * limit tells that from a slow query, so a new connection asks the server what this one is doing.
 */
function dropWhenSilent(client: pg.Client, url: string, backend: { name?: string }): void {
  const socket = client.connection.stream;
  if (!(socket instanceof Socket)) return;
  let answered = socket.bytesWritten;
  let unanswered = 0;
  client.on("drain", () => ([answered, unanswered] = [socket.bytesWritten, 0]));

  const check = async (): Promise<void> => {
    const { bytesRead } = socket;
    const isWaiting = (): boolean =>
      !socket.destroyed && socket.bytesWritten > answered && socket.bytesRead === bytesRead;
    if (!isWaiting()) return;
    const working = await isWorking(url, backend.name, isWaiting);
    unanswered = working === undefined ? unanswered + 1 : 0;
    if ((working ?? unanswered < UNANSWERED_PROBES) || !isWaiting())
      return void socket.setTimeout(SILENCE_MS);
    log.warn("A database connection went silent, and was dropped");
    socket.destroy();
  };
  socket.setTimeout(SILENCE_MS).on("timeout", () => void check());
}

/** If not, it is ended, since it may hold locks. Gives nothing if the server did not say. */
async function isWorking(
  url: string,
  name: string | undefined,
  isWaiting: () => boolean,
): Promise<boolean | undefined> {
  const probe = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: 2 * PROBE_MS,
    query_timeout: PROBE_MS,
  });
  probe.on("error", () => undefined);
  const ask = async (ends: boolean): Promise<boolean> =>
    (await probe.query<{ working: boolean }>(END_UNLESS_WORKING, [name, ends])).rows[0]?.working ?? false;
  try {
    await probe.connect();
    if (await ask(false)) return true;
    // Its answer may be on the way.
    await new Promise((resolve) => setTimeout(resolve, 500));
    return !isWaiting() || (await ask(true));
  } catch (error) {
    // A server that refuses in words is there.
    return error instanceof pg.DatabaseError || undefined;
  } finally {
    void probe.end();
  }
}
