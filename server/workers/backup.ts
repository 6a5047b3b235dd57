import { withSchemaLock } from "@/db/migrate";
import { createPool } from "@/db/pool";
import { configure, type Settings } from "@/runtime/settings";
import { serveAsWorker } from "@/runtime/workers/serve";
import { writeBackup } from "../backup/write";

serveAsWorker(async (settings: Settings, databaseUrl: string, file: string) => {
  configure(settings);
  const pool = createPool(databaseUrl, { max: 1 });
  const { lacking } = await withSchemaLock(pool, "shared", (client) => writeBackup(client, file)).finally(
    () => pool.end(),
  );
  return lacking;
});
