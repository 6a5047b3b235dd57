// Photos and files as the text has them: finding, captioning, moving and removing one.
import type { ChangeSpec, EditorState } from "@codemirror/state";
import type { Line, Range } from "@/core/markdown/editing/outline";
import type { Change } from "@/core/markdown/editing/write-shapes";
import { escapeMarkdown } from "@/core/markdown/escape";
import { mediaKindOf } from "@/core/markdown/media-links";
import { blockOf, lineAt, lineBeside, read, stretchAt, type Stretch } from "./structure";

export interface MediaItem extends Range {
  address: string;
  caption: string;
  source: string;
}

export function mediaIn({ from, runs }: Stretch): MediaItem[] {
  return runs.flatMap(({ media, source, ...run }) =>
    media ? [{ ...media, source, from: from + run.from, to: from + run.to }] : [],
  );
}

/** All of the block at a position, or the one that begins there among words. */
export function mediaAt(state: EditorState, position: number): MediaItem[] {
  const line = lineAt(state, position);
  if (line.kind === "media") return mediaIn(read(state, blockOf(state, line)));
  const stretch = stretchAt(state, position);
  return stretch ? mediaIn(stretch).filter(({ from }) => from === position) : [];
}

export function mediaSource(address: string, caption: string): string {
  return `${mediaKindOf(address) === "photo" ? "!" : ""}[${escapeMarkdown(caption)}](${address})`;
}

/** A photo that has both a description and a title keeps the description. */
export function captioned({ from, to, address, source }: MediaItem, caption: string): Change {
  const [described] = /^!\[.+\]\(\S+(?= ")/.exec(source) ?? [];
  const title = caption.replace(/["\\|&]/g, "\\$&");
  return {
    from,
    to,
    insert: described && caption ? `${described} "${title}")` : mediaSource(address, caption),
  };
}

export function removal(state: EditorState, items: MediaItem[], index: number): Range {
  const [before, item, after] = [items[index - 1], items[index] as MediaItem, items[index + 1]];
  if (after) return { from: item.from, to: after.from };
  if (before) return { from: before.to, to: item.to };
  const isAlone = lineAt(state, item.from).kind === "media";
  const [gap = ""] = (isAlone && /^\n*/.exec(state.sliceDoc(item.to, item.to + 2))) || [];
  return { from: item.from, to: item.to + gap.length };
}

export interface Move {
  changes: ChangeSpec;
  /** Where it then begins. */
  start: number;
}

/** Past its neighbour, which at the end of a row is the paragraph there. */
export function stepped(
  state: EditorState,
  items: MediaItem[],
  index: number,
  step: 1 | -1,
): Move | undefined {
  const [item, neighbour] = [items[index] as MediaItem, items[index + step]];
  if (neighbour) return moved(state, items, index, step > 0 ? neighbour.to : neighbour.from, step);
  const isGap = (line: Line): boolean => line.from === line.to && !line.block;
  let line = lineBeside(state, lineAt(state, item.from), step);
  while (line && isGap(line)) line = lineBeside(state, line, step);
  if (!line) return undefined;
  for (let next = lineBeside(state, line, step); next && !isGap(next); next = lineBeside(state, next, step))
    line = next;
  return moved(state, items, index, step > 0 ? line.to : line.from, step);
}

/** To just after a position, or just before it. */
export function moved(
  state: EditorState,
  items: MediaItem[],
  index: number,
  position: number,
  side: 1 | -1,
): Move | undefined {
  const [{ source }, removed] = [items[index] as MediaItem, removal(state, items, index)];
  if (removed.from < position && position < removed.to) return undefined;
  const changes = state.changes([
    removed,
    { from: position, insert: side > 0 ? `\n\n${source}` : `${source}\n\n` },
  ]);
  const start = position - (position >= removed.to ? removed.to - removed.from : 0) + (side > 0 ? 2 : 0);
  return { changes, start };
}

/** Puts a paragraph on the blank line at a position, or else after that line. */
export function paragraphAt(
  state: EditorState,
  position: number,
  text: string,
): { changes: Change; start: number } {
  const line = lineAt(state, position);
  const { to } = blockOf(state, line);
  const isBlank = line.kind === "blank";
  const above = lineBeside(state, line, -1);
  const before = !isBlank ? "\n\n" : above && above.from < above.to ? "\n" : "";
  const from = isBlank ? line.from : to;
  const gap = /^\n*(?=[^\n])/.exec(state.sliceDoc(to, to + 3))?.[0].length ?? 0;
  return {
    changes: { from, to, insert: before + text + "\n".repeat(2 - Math.min(2, gap)) },
    start: from + before.length,
  };
}
