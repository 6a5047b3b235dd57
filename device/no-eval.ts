// Imported before anything that parses. zod would try to compile code, which the content policy forbids and reports.
import { z } from "zod";

z.config({ jitless: true });
