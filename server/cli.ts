#!/usr/bin/env node
import { parseArgs } from "node:util";
import { version } from "@/package.json";
import { start } from "./start";
import { StartupError } from "./startup-error";

const HELP = `Usage: commonplace [start] [options]

Serves your diary. Settings come from the environment or from .env: see docs/configuration.md.

Options:
  --dev       Reload on changes to the source, with a data folder of its own
  --help      Show this text
  --version   Show the version
`;

try {
  await run();
  process.exit(0);
} catch (error) {
  if (!(error instanceof StartupError)) throw error;
  process.stderr.write(`${error.message}\n`);
  process.exit(1);
}

async function run(): Promise<void> {
  const { values, positionals } = readArguments();
  const command = positionals.join(" ") || "start";
  if (values.help) process.stdout.write(HELP);
  else if (values.version) process.stdout.write(`${version}\n`);
  else if (command === "start") await start({ development: values.dev ?? false });
  else throw new StartupError(`There is no command "${command}". Try --help.`);
}

function readArguments(): {
  values: { dev?: boolean; help?: boolean; version?: boolean };
  positionals: string[];
} {
  const flag = { type: "boolean" } as const;
  try {
    return parseArgs({ options: { dev: flag, help: flag, version: flag }, allowPositionals: true });
  } catch (error) {
    throw new StartupError(`${(error as Error).message.split(". ")[0] ?? ""}. Try --help.`);
  }
}
