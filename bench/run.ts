import { cpus } from "node:os";
import { throwawayInstallation } from "@/tests/support/command";
import { benchLibrary } from "./library";
import { benchWriting } from "./writing";

const SUITES = { library: benchLibrary, writing: benchWriting };

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);

for (const name of chosen) {
  const site = throwawayInstallation();
  try {
    console.log(`\n${name}`);
    await SUITES[name]({ ...site, ...(await site.start()) });
  } finally {
    await site.remove();
  }
}
