/**
 * The command and Next's bundles each load their own copy of our modules into one process,
 * so whatever they must share cannot be a module variable.
 */
export function processWide<T>(name: string, create: () => T): T {
  const store = globalThis as Record<symbol, T | undefined>;
  return (store[Symbol.for(`commonplace.${name}`)] ??= create());
}
