export type { Change, LiveEvent } from "@/core/live/events";
export { closeHub, subscribe } from "./listener";
export { announce } from "./announce";
export { watchChanges } from "./watch";
