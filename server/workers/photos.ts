import { makeCopies, type Order } from "@/domain/photos/resizing/make-copies";
import { collectGarbage } from "@/runtime/garbage";
import { serveAsWorker } from "@/runtime/workers/serve";

// The decoders print their complaints, which are kept out of our log.
Object.assign(console, { log: () => undefined, warn: () => undefined, error: () => undefined });

serveAsWorker((order: Order) =>
  makeCopies(order)
    .catch(() => "damaged")
    .finally(collectGarbage),
);
