/** As `engines` in `package.json` has it. */
const OLDEST = "20.19";

export function checkNodeVersion() {
  const { node } = process.versions;
  if (node.localeCompare(OLDEST, "en", { numeric: true }) >= 0) return;
  console.error(`Commonplace needs Node.js ${OLDEST} or later, and this is ${node}.`);
  process.exit(1);
}
