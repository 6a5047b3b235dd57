// What every connection needs, however the server or the role is set up.
import { Socket } from "node:net";
import pg from "pg";
import { log } from "@/runtime/log";

const SILENCE_MS = 4000;
const PROBE_MS = 2000;

// With the usual path, a schema named after the role would get our tables. The second is for citext's type.
const SET_UP = `
  select pg_backend_pid() as pid, set_config('datestyle', 'ISO, YMD', false), set_config('intervalstyle', 'postgres', false),
    set_config('standard_conforming_strings', 'on', false),
    set_config('search_path', concat_ws(', ', 'public',
      (select extnamespace::regnamespace::text from pg_extension where extname = 'citext')), false)`;

// A backend that waits on the network, outside a COPY, has not heard us or cannot be heard.
const END_UNLESS_WORKING = `
  select case when state = 'active' and (wait_event_type is distinct from 'Client' or query ilike 'copy %') then true
    when $2 then not pg_terminate_backend(pid) else false end as working
  from pg_stat_activity where pid = $1 and usename = session_user`;

export async function setUp(client: pg.Client, url: string): Promise<void> {
  // An error that nobody hears ends the process. A client in use reports its loss through its next query.
  client.on("error", () => undefined);
  const backend: { pid?: number } = {};
  dropWhenSilent(client, url, backend);
  backend.pid = (await client.query<{ pid: number }>(SET_UP)).rows[0]?.pid;
}

/**
 * After a failover, or behind a firewall that has forgotten it, a connection can stay open and never answer. No time
 * limit tells that from a slow query, so a new connection asks the server what this one is doing.
 */
function dropWhenSilent(client: pg.Client, url: string, backend: { pid?: number }): void {
  const socket = client.connection.stream;
  if (!(socket instanceof Socket)) return;
  let answered = socket.bytesWritten;
  client.on("drain", () => (answered = socket.bytesWritten));

  const check = async (): Promise<void> => {
    const { bytesRead } = socket;
    const isWaiting = (): boolean =>
      !socket.destroyed && socket.bytesWritten > answered && socket.bytesRead === bytesRead;
    if (!isWaiting()) return;
    if ((await isWorking(url, backend.pid, isWaiting)) || !isWaiting())
      return void socket.setTimeout(SILENCE_MS);
    log.warn("A database connection went silent, and was dropped");
    socket.destroy();
  };
  socket.setTimeout(SILENCE_MS).on("timeout", () => void check());
}

/** If not, it is ended, since it may hold locks. */
async function isWorking(url: string, pid: number | undefined, isWaiting: () => boolean): Promise<boolean> {
  const probe = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: 2 * PROBE_MS,
    query_timeout: PROBE_MS,
  });
  probe.on("error", () => undefined);
  const ask = async (ends: boolean): Promise<boolean> =>
    (await probe.query<{ working: boolean }>(END_UNLESS_WORKING, [pid, ends])).rows[0]?.working ?? false;
  try {
    await probe.connect();
    if (await ask(false)) return true;
    // Its answer may be on the way.
    await new Promise((resolve) => setTimeout(resolve, 500));
    return !isWaiting() || (await ask(true));
  } catch (error) {
    // A server that refuses in words is there.
    return error instanceof pg.DatabaseError;
  } finally {
    void probe.end();
  }
}
