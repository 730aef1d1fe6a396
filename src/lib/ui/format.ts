const numbers = new Intl.NumberFormat('en');

/** "1 file", "1,200 files". */
export function count(amount: number, noun: string): string {
  return `${numbers.format(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** A shortcut such as `Mod-Shift-z`, as this keyboard labels it. */
export function shortcutLabel(keys: string): string {
  const apple = /Mac|iPhone|iPad/.test(navigator.platform);
  const names: Record<string, string> = apple ? { Mod: '⌘', Shift: '⇧', Alt: '⌥' } : { Mod: 'Ctrl' };
  return keys
    .split('-')
    .map((key) => names[key] ?? (key.length === 1 ? key.toUpperCase() : key))
    .join(apple ? '' : '+');
}
