import { replaceState } from '$app/navigation';
import { Refusal } from '../../bundle/refusal.ts';
import { loadExample } from '../../content/examples.ts';
import type { Bundle } from '../../core/records/bundle.ts';

/** The page's own address, with another fragment or none. */
export function addressWith(fragment: string): string {
  return location.origin + location.pathname + (fragment && `#${fragment}`);
}

export function setFragment(fragment: string): void {
  // eslint-disable-next-line svelte/no-navigation-without-resolve -- it stays on this page, wherever that is served
  if (location.hash.slice(1) !== fragment) replaceState(addressWith(fragment), {});
}

/** What the address asks to open, if anything. Throws a `Refusal` for a link that cannot be opened. */
export async function readFragment(): Promise<{ bundle: Bundle; stranger: boolean } | undefined> {
  // Some mail programs escape the `=`.
  const [start, kind] = /^#([a-z])(?:=|%3D)/i.exec(location.hash) ?? [];
  if (!start) return undefined;
  const rest = location.hash.slice(start.length);
  if (kind === 'w') {
    const { readLink } = await import('../../bundle/link.ts');
    return { bundle: await readLink(rest), stranger: true };
  }
  const bundle = kind === 'e' && (await loadExample(rest.toLowerCase()));
  if (bundle) return { bundle, stranger: false };
  const unknown =
    kind === 'e' ? `There is no example named \`${rest.slice(0, 60)}\`.` : 'This kind of link is unknown.';
  throw new Refusal(`${unknown} If it comes from a newer Parlance, reload the page.`);
}
