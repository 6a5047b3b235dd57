import { setFlagsFromString } from "node:v8";

/** On a machine with memory to spare, V8 lets garbage reach four times what is live before it collects. This is how much it may add. */
export function keepHeapSmall(percent: number): void {
  setFlagsFromString(`--heap-growing-percent=${percent}`);
}

/** For a command that only passes bytes along. Room for young objects would grow to 32 MB, and let dead buffers pile up. */
export function keepYoungHeapSmall(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
  keepHeapSmall(30);
}
