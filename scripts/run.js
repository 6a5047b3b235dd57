// Behind the npm scripts. It is plain JavaScript because it runs before anything is installed.
import { buildApp, buildCommand, bundle } from "./build.js";
import { installDependencies } from "./install.js";
import { runTool } from "./tools.js";

const [task, ...args] = process.argv.slice(2);
process.env.NEXT_TELEMETRY_DISABLED = "1";
installDependencies();

switch (task) {
  case "cli":
    await buildCommand();
    if (!args[0]?.startsWith("-")) buildApp();
    await runCommand(args);
    break;
  case "dev":
    await buildCommand();
    await runCommand(["start", "--dev"]);
    break;
  case "test":
    await buildCommand();
    buildApp();
    runTool("vitest", ["run"]);
    runTool("playwright", ["test"]);
    break;
  case "bench":
    await buildCommand();
    buildApp();
    await bundle("bench/run.ts", "dist/bench.js");
    runTool("node", ["dist/bench.js", ...args]);
    break;
  case "check":
    runTool("prettier", ["--check", "--log-level", "warn", "."]);
    runTool("eslint", ["--max-warnings", "0", "."]);
    runTool("tsc", []);
    break;
  default:
    throw new Error(`Unknown task: ${task}`);
}

/**
 * Runs `commonplace` in this very process, so that signals reach it directly.
 * @param {string[]} commandArgs
 */
async function runCommand(commandArgs) {
  process.argv.splice(2, Infinity, ...commandArgs);
  await import(new URL("../dist/cli.js", import.meta.url).href);
}
