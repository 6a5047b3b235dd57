#!/usr/bin/env node
// Apart from the commands, whose imports an older Node would fail on before it could be told why.
import { checkNodeVersion } from "../scripts/node-version.js";

checkNodeVersion();
await import(new URL("commands.js", import.meta.url).href);
