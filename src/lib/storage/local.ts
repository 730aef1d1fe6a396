// Web storage, for the little that must be written synchronously. A browser may refuse it, even to be looked at.

type Area = 'localStorage' | 'sessionStorage';

/** Other sites may share this origin, so only keys with this prefix are ours. */
export const prefix = 'parlance.';

function attempt<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/**
 * Erasing cannot reach a tab that is closed or on another page, and the browser may bring its storage back. So that
 * storage carries a stamp, and is dropped once the stamp's twin in `localStorage` is gone.
 */
function dropIfErased(): void {
  const stamp = `${prefix}stamp`;
  if (sessionStorage[stamp] && sessionStorage[stamp] !== localStorage[stamp]) clearArea('sessionStorage');
}

function stampTab(): void {
  dropIfErased();
  sessionStorage[`${prefix}stamp`] = localStorage[`${prefix}stamp`] ??= String(Math.random());
}

export function readLocal(area: Area, key: string): unknown {
  if (area === 'sessionStorage') attempt(dropIfErased);
  return attempt(() => JSON.parse(globalThis[area].getItem(prefix + key) ?? ''));
}

/** Says whether the value was stored. */
export function writeLocal(area: Area, key: string, value: unknown): boolean {
  if (area === 'sessionStorage') attempt(stampTab);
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

function clearArea(area: Area): void {
  for (const key of localKeys(area)) removeLocal(area, key);
}

export function clearLocal(): void {
  clearArea('localStorage');
  clearArea('sessionStorage');
}
