import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createSampleAccount } from "../demo/account";
import { parseEnvironment } from "../environment";
import { freePort } from "../free-port";
import { start } from "../start";

/** It reads no `.env` and no setting that could lead it to a real database, data folder or mail server. */
export async function demo(): Promise<void> {
  const { HOST, APP_URL, MAILBOX_KEY, POSTGRES_BIN } = process.env;
  const PORT = process.env.PORT || String(await freePort(4000).catch(() => freePort()));
  const DATA_DIR = mkdtempSync(path.join(tmpdir(), "commonplace-demo-"));
  // Cookies ignore the port, so on `localhost` it would replace the log-in of a real installation there.
  const address = APP_URL ?? (HOST ? undefined : `http://127.0.0.1:${PORT}`);
  try {
    await start(parseEnvironment({ HOST, PORT, APP_URL: address, MAILBOX_KEY, POSTGRES_BIN, DATA_DIR }), {
      async prepare(stopping) {
        process.stdout.write("Writing the sample diary…\n");
        const { email, password } = await createSampleAccount(stopping);
        return `  Email:    ${email}\n  Password: ${password}\n\nThis is a demo. Everything in it is deleted when it stops.\n`;
      },
    });
  } finally {
    rmSync(DATA_DIR, { recursive: true, force: true });
  }
}
