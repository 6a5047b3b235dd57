import { withoutMarkup } from "@/core/markdown/bounded-parser";
import { TEXT_TASKS, type TextTasks } from "@/domain/workers/text-tasks";
import { serveAsWorker } from "@/runtime/workers/serve";

serveAsWorker((name: keyof TextTasks, args: never[], plainly: boolean) => {
  const run = (): unknown => (TEXT_TASKS[name] as (...all: never[]) => unknown)(...args);
  return plainly ? withoutMarkup(run) : run();
});
