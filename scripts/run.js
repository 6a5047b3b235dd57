// Behind the npm scripts. It is plain JavaScript because it runs before anything is installed.
import { buildApp, buildCommand, bundle } from "./build.js";
import { installDependencies } from "./install.js";
import { checkNodeVersion } from "./node-version.js";
import { root, runTool, startTool } from "./tools.js";

/** The browser tests of `npm test`. Of one that runs both with JavaScript and without, it takes the first. */
const QUICK = "(?<!JavaScript.off.*)@quick";

checkNodeVersion();
const [task, ...args] = process.argv.slice(2);
process.env.NEXT_TELEMETRY_DISABLED = "1";
// npm runs `prepare` for `npm pack` and for an install from git, which need a build, and for an install in a checkout, which does not.
const isOwnInstall =
  /^(install|ci)$/.test(process.env.npm_command ?? "") && `${process.env.INIT_CWD}/`.startsWith(root);
if (task === "package" && isOwnInstall) process.exit(0);
installDependencies();

switch (task) {
  case "cli":
    await buildCommand();
    // The other commands may run beside a server, whose build must not change under it.
    if ([undefined, "start", "demo"].includes(args[0])) buildApp();
    await runCommand(args);
    break;
  case "dev":
    await buildCommand();
    await runCommand(["start", "--dev"]);
    break;
  case "test":
    await buildCommand();
    await buildAndRunVitest();
    runTool("playwright", ["test", "--grep", QUICK]);
    break;
  case "test:slow":
    await buildCommand();
    buildApp();
    runTool("playwright", ["test", "--grep-invert", QUICK, ...args]);
    break;
  case "drills":
    await buildCommand();
    buildApp();
    runTool("playwright", ["test", "--config", "drills", ...args]);
    break;
  case "package":
    await buildCommand();
    buildApp();
    break;
  case "bench":
    await buildCommand();
    buildApp();
    await bundle("bench/run.ts", "dist/bench.js");
    await bundle("bench/scaling-worker.ts", "dist/bench-scaling-worker.js");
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

/** Only the tests in `tests/server` need the build, so the others run beside it. */
async function buildAndRunVitest() {
  const others = startTool("vitest", ["run", "--exclude", "tests/server/**"]);
  buildApp();
  const passed = await Promise.all([others, startTool("vitest", ["run", "tests/server/"])]);
  if (passed.includes(false)) process.exit(1);
}
