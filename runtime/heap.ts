import { setFlagsFromString } from "node:v8";

/** On a machine with memory to spare, V8 lets garbage reach four times what is live before it collects. This is how much it may add. */
export function keepHeapSmall(percent: number): void {
  setFlagsFromString(`--heap-growing-percent=${percent}`);
}
