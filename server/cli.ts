import path from "node:path";
import { parseArgs } from "node:util";
import { version } from "@/package.json";
import { backup, restore } from "./commands/backup";
import { demo } from "./commands/demo";
import { users } from "./commands/users";
import { readEnvironment } from "./environment";
import { start } from "./start";
import { StartupError } from "./startup-error";

const HELP = `Usage: commonplace [command] [options]

Commands:
  start                     Serve your diary (the default)
  demo                      Serve a sample diary, which is deleted when it stops
  backup FILE               Write one snapshot of everything, also while it runs
  restore FILE              Check a backup, and fill this installation from it
  users [list]              List the accounts
  users reset-link EMAIL    Print a link for choosing a new password
  users disable-2fa EMAIL   Turn off a lost second factor
  users log-out EMAIL       End every log-in and API token of an account

Options:
  --overwrite   Let backup replace FILE, or restore replace the accounts that are there
  --dev         Reload on changes to the source, with a data folder of its own
  --help        Show this text
  --version     Show the version

Settings come from the environment or from .env: see docs/configuration.md.`;

try {
  const said = await run();
  // Waits for a pipe to take it all.
  await new Promise((resolve) => process.stdout.write(said ? `${said}\n` : "", resolve));
  process.exit(0);
} catch (error) {
  if (!(error instanceof StartupError)) throw error;
  process.stderr.write(`${error.message}\n`);
  process.exit(1);
}

async function run(): Promise<string | undefined> {
  const { values, positionals } = readArguments();
  const [command = "start", ...words] = positionals;
  if (values.help) return HELP;
  if (values.version) return version;

  if (command === "start" && words.length === 0)
    return start(readEnvironment(), { development: values.dev }).then(() => undefined);
  if (command === "demo" && words.length === 0) return demo().then(() => undefined);
  if (command === "users") return users(readEnvironment(), words);
  if (command !== "backup" && command !== "restore")
    throw new StartupError(`There is no command "${positionals.join(" ")}". Try --help.`);
  if (!words[0] || words.length > 1) throw new StartupError(`Name one file: commonplace ${command} FILE`);
  // `npm run` leaves the folder that it was called in.
  const file = path.resolve(
    (process.env.npm_lifecycle_event === "cli" && process.env.INIT_CWD) || ".",
    words[0],
  );
  return (command === "backup" ? backup : restore)(readEnvironment(), file, values.overwrite ?? false);
}

function readArguments(): {
  values: Partial<Record<"dev" | "overwrite" | "help" | "version", boolean>>;
  positionals: string[];
} {
  const flag = { type: "boolean" } as const;
  try {
    return parseArgs({
      options: { dev: flag, overwrite: flag, help: flag, version: flag },
      allowPositionals: true,
    });
  } catch (error) {
    throw new StartupError(`${(error as Error).message.split(". ")[0] ?? ""}. Try --help.`);
  }
}
