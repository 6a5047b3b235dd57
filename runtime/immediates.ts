/**
 * React ends each page by keeping an `Error`, made in a `setImmediate`. Its stack holds that call's `this`, the
 * Immediate, which Node leaves linked to those that ran after it, each with its own request. So one request that stays
 * in memory, as does the one that opened a database connection, would keep every page drawn until the server is next
 * idle. A callback that is given no `this` breaks that chain. This must run before Next loads, since Next wraps the
 * `setImmediate` that it finds.
 */
export function hideImmediatesFromStacks(): void {
  const original = globalThis.setImmediate;
  const withoutThis = (callback: (...args: unknown[]) => void, ...args: unknown[]): NodeJS.Immediate =>
    original(callback.bind(undefined), ...args);
  // Next builds the `setImmediate` of `timers/promises` from the original's form for `promisify`.
  globalThis.setImmediate = Object.assign(withoutThis, original);
}
