export type { Change, LiveEvent } from "./events";
export { closeHub, subscribe } from "./hub";
export { announce } from "./publish";
export { watchChanges } from "./watch";
