export type { Change, LiveEvent } from "./events";
export { closeHub } from "./hub";
export { announce } from "./publish";
export { watchChanges } from "./watch";
