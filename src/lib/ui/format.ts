export * from '../../core/text/figures.ts';

/** A shortcut such as `Mod-Shift-z`, as this keyboard labels it. */
export function shortcutLabel(keys: string): string {
  const apple = /Mac|iPhone|iPad/.test(navigator.platform);
  const names: Record<string, string> = apple ? { Mod: '⌘', Shift: '⇧', Alt: '⌥' } : { Mod: 'Ctrl' };
  return keys
    .split('-')
    .map((key) => names[key] ?? (key.length === 1 ? key.toUpperCase() : key))
    .join(apple ? '' : '+');
}

/** "Mar 3, 2:05 PM", with the year if it is not this one. */
export function moment(time: number): string {
  const date = new Date(time);
  const year = date.getFullYear() === new Date().getFullYear() ? undefined : 'numeric';
  return date.toLocaleString('en', { year, month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' });
}
