/** One value for the whole process, even if it has loaded two copies of this package. */
export function processWide<T>(name: string, create: () => T): T {
  const holder = globalThis as Record<symbol, T | undefined>;
  const key = Symbol.for(`strata.${name}`);
  holder[key] ??= create();
  return holder[key];
}
