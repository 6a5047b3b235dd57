import path from "node:path";
import { closeDatabase, openDatabase } from "@/db/pool";
import { deriveMissing } from "@/domain/entries";
import { closeHub } from "@/domain/live";
import { log } from "@/runtime/log";
import { configure, type Settings } from "@/runtime/settings";
import { prepareDatabase } from "./database";
import { readEnvironment, type Environment } from "./environment";
import { listen } from "./http";
import { startJobs } from "./jobs";
import { startNext } from "./next-app";
import { packageRoot } from "./package-root";
import { startEmbeddedPostgres } from "./postgres";
import { keptSecret } from "./secrets";

/** Serves until a signal asks it to stop. */
export async function start({ development }: { development: boolean }): Promise<void> {
  const stopAsked = stopSignal();
  const env = readEnvironment();
  const dataDir = development ? path.join(env.DATA_DIR, "dev") : env.DATA_DIR;
  // Run in reverse, on a failed start too.
  const stops: (() => Promise<void>)[] = [];

  try {
    // The port comes first, so that a taken one is reported before anything is touched.
    const server = await listen(env);
    const chosen = settingsFrom(env, dataDir, development);
    configure(chosen);

    let databaseUrl = env.DATABASE_URL;
    if (!databaseUrl) {
      const postgres = await startEmbeddedPostgres(dataDir);
      stops.push(postgres.stop);
      databaseUrl = postgres.url;
    }
    await prepareDatabase(databaseUrl);
    openDatabase(databaseUrl);
    stops.push(closeDatabase, closeHub);
    await deriveMissing();
    stops.push(await startJobs(databaseUrl));

    const app = await startNext(env, development, server.http);
    stops.push(app.stop, server.stop);
    server.serve(app.handle);

    process.stdout.write(welcome(env, chosen, dataDir));
    await stopAsked;
  } finally {
    for (const stop of stops.reverse())
      await stop().catch((err: unknown) => log.error({ err }, "Unclean stop"));
  }
}

function stopSignal(): Promise<void> {
  // The listeners stay: npm passes on a Ctrl-C that the terminal has already delivered.
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, resolve);
  });
}

function settingsFrom(env: Environment, dataDir: string, development: boolean): Settings {
  return {
    appUrl: env.APP_URL,
    authSecret: env.AUTH_SECRET ?? keptSecret(dataDir, "auth-secret"),
    smtpUrl: env.SMTP_URL,
    mailFrom: env.MAIL_FROM ?? `Commonplace <commonplace@${new URL(env.APP_URL).hostname}>`,
    mailboxKey: env.MAILBOX_KEY ?? keptSecret(dataDir, "mailbox-key"),
    registration: env.REGISTRATION,
    packageRoot,
    development,
  };
}

function welcome(
  env: Environment,
  { appUrl, smtpUrl, mailboxKey, development }: Settings,
  dataDir: string,
): string {
  const key = development ? "" : `?key=${encodeURIComponent(mailboxKey)}`;
  return `
Commonplace is ready at ${appUrl}

  ${smtpUrl ? `Mail:     sent through ${new URL(smtpUrl).host}` : `Mailbox:  ${appUrl}/dev/mailbox${key}`}
  Data:     ${env.DATABASE_URL ? `the database at DATABASE_URL; secrets in ${dataDir}` : dataDir}

Press Ctrl-C to stop.
`;
}
