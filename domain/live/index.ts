// Not `watch.ts`, which would bring mail and passwords into every worker.
export { closeListener, subscribe } from "./listener";
export { announce } from "./announce";
