import { readContent, type Reading } from "@/core/diary/derive";
import { ifLight } from "@/core/markdown/bounded-parser";
import type { Scope } from "@/db/transaction";
import { WorkAhead } from "../workers/ahead";
import { SHORT_TEXT, workOnText } from "../workers/text";

/** The reading of the text that one write stores, which for a long text is made before its transaction. */
export class Readings {
  private known?: { content: string; reading: Reading };

  constructor(private readonly scope: Scope) {}

  async read(content: string): Promise<Reading> {
    this.known = { content, reading: await workOnText(this.scope, content.length, "readContent", content) };
    return this.known.reading;
  }

  /** For use inside `withWorkAhead`. */
  of(content: string): Reading {
    if (this.known?.content === content) return this.known.reading;
    const reading = content.length <= SHORT_TEXT && ifLight(() => readContent(content));
    if (reading) return reading;
    throw new WorkAhead(() => this.read(content));
  }
}
