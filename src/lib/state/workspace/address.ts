import { replaceState } from '$app/navigation';
import { tick } from 'svelte';
import { loadExample } from '../../../content/examples.ts';
import { Refusal } from '../../../core/base/refusal.ts';
import type { Bundle } from '../../../core/records/bundle.ts';
import { view } from '../view.svelte.ts';

/** The fragment that opened what is showing. The address bar's may be one that was refused. */
export let openedBy = '';

/** The page's own address, with another fragment or none. */
export function addressWith(fragment: string): string {
  return location.origin + location.pathname + (fragment && `#${fragment}`);
}

export function setFragment(fragment: string): void {
  openedBy = fragment;
  // eslint-disable-next-line svelte/no-navigation-without-resolve -- it stays on this page, wherever that is served
  if (location.hash.slice(1) !== fragment) replaceState(addressWith(fragment), {});
}

/** A number is a lesson, and any other id an example. */
async function loadBuiltin(id: string): Promise<Bundle | undefined> {
  return /^\d/.test(id) ? (await import('../lessons/copies.ts')).builtinCopy(id) : loadExample(id);
}

async function askToFetch(payload: string): Promise<void> {
  // The dialog may be open already, about another address.
  view.dialog = undefined;
  await tick();
  view.ask('hosted', { payload });
}

/** What the address asks to open, if anything. Throws a `Refusal` for a link that cannot be opened. */
export async function readFragment(): Promise<{ bundle: Bundle; stranger: boolean } | undefined> {
  // Some mail programs escape the `=`.
  const [start, kind] = /^#([a-z])(?:=|%3D)/i.exec(location.hash) ?? [];
  const rest = location.hash.slice(start?.length);
  if (!start || kind === 'u') {
    openedBy = '';
    // Nothing is fetched until the person has seen from where.
    if (start) await askToFetch(rest);
    return undefined;
  }
  const bundle =
    kind === 'w'
      ? await (await import('../../../bundle/link.ts')).readLink(rest)
      : kind === 'e' && (await loadBuiltin(rest.toLowerCase()));
  if (bundle && 'handIn' in bundle) {
    const { classroom } = await import('../lessons/classroom.svelte.ts');
    void classroom.add(classroom.pasted(`#w=${rest}`, 'A link'));
    // Or a reload would add it again, even to a table that was cleared.
    setFragment('');
    view.ask('class');
    return undefined;
  }
  if (bundle) {
    openedBy = `${kind}=${rest}`;
    return { bundle, stranger: kind === 'w' };
  }
  const unknown =
    kind === 'e' ? `There is no example named \`${rest.slice(0, 60)}\`.` : 'This kind of link is unknown.';
  throw new Refusal(`${unknown} If it comes from a newer Parlance, reload the page.`);
}
