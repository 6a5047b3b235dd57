import { isAscii } from "node:buffer";
import iconv from "iconv-lite";
import { withUnixLineEnds } from "../../text/plain";
import { inBlocks, type Chunks } from "./bytes";
import { checkDecoded, decodeText, encodingOf } from "./decode-text";

export const BLOCK_BYTES = 2 ** 18;

/** `decodeText` for a file of any size. The first block that is more than plain ASCII settles the encoding. */
export async function* decodeStream(chunks: Chunks): AsyncGenerator<string> {
  let decoder:
    { encoding: string; write: (block: Buffer) => string; end: () => string | undefined } | undefined;
  let [isFirst, linesBefore, held] = [true, 0, ""];

  for await (const block of inBlocks(chunks, BLOCK_BYTES)) {
    const isLast = block.length < BLOCK_BYTES;
    if (isFirst && isLast) {
      yield decodeText(block);
      return;
    }
    if (!decoder && (!isAscii(block) || (isFirst && block.includes(0)))) {
      const encoding = encodingOf(isLast ? block : wholeCharacters(block));
      const stream = iconv.getDecoder(encoding);
      decoder = { encoding, write: (bytes) => stream.write(bytes), end: () => stream.end() };
    }
    const decoded = held + (decoder?.write(block) ?? block.toString("latin1"));
    // Half of a CRLF waits for the other.
    held = decoded.endsWith("\r") ? "\r" : "";
    const text = withUnixLineEnds(held ? decoded.slice(0, -1) : decoded);
    // Not the ends of the block, which may cut a character in two.
    if (decoder) checkDecoded(text, decoder.encoding, wholeCharacters(block, true), linesBefore);
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) linesBefore++;
    isFirst = false;
    yield text;
  }
  yield (held ? "\n" : "") + (decoder?.end() ?? "");
}

/** Without the bytes that may belong to a UTF-8 character of the next block, or of the one before. */
function wholeCharacters(block: Buffer, atBothEnds = false): Buffer {
  const continues = (at: number): boolean => ((block[at] ?? 0) & 0xc0) === 0x80;
  let [start, end] = [0, block.length - 1];
  while (atBothEnds && start < 3 && continues(start)) start++;
  while (end > block.length - 4 && continues(end)) end--;
  // UTF-16 is told by its even length, among other things.
  return block.includes(0) ? block : block.subarray(start, end);
}
