export { closeListener, subscribe } from "./listener";
export { announce } from "./announce";
export { watchChanges } from "./watch";
