// `import { z }` would bring all of zod with it, its translations too.
// Imported before anything that parses. zod would try to compile code, which the content policy forbids and reports.
import * as z from "zod";

z.config({ jitless: true });
