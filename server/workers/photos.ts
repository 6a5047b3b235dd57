import { copiesOrDamaged } from "@/domain/photos/resizing/make-copies";
import { serveAsWorker } from "@/runtime/workers/serve";

// The decoders print their complaints, which are kept out of our log.
Object.assign(console, { log: () => undefined, warn: () => undefined, error: () => undefined });

serveAsWorker(copiesOrDamaged);
