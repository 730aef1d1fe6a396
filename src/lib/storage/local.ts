// Web storage, for the little that must be written synchronously. A browser may refuse it, even to be looked at.

type Area = 'localStorage' | 'sessionStorage';

/** Other sites may share this origin, so only keys with this prefix are ours. */
const prefix = 'parlance.';

function attempt<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export function readLocal(area: Area, key: string): unknown {
  return attempt(() => JSON.parse(globalThis[area].getItem(prefix + key) ?? ''));
}

/** Says whether the value was stored. */
export function writeLocal(area: Area, key: string, value: unknown): boolean {
  const written = attempt(() => {
    globalThis[area].setItem(prefix + key, JSON.stringify(value));
    return true;
  });
  return written ?? false;
}

export function removeLocal(area: Area, key: string): void {
  attempt(() => globalThis[area].removeItem(prefix + key));
}

export function localKeys(area: Area): string[] {
  const keys = attempt(() => Object.keys(globalThis[area])) ?? [];
  return keys.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
}

export function clearLocal(): void {
  for (const area of ['localStorage', 'sessionStorage'] as const) {
    for (const key of localKeys(area)) removeLocal(area, key);
  }
}
