import { readLocal, removeLocal, writeLocal } from '$lib/storage/local.ts';
import { SvelteMap } from 'svelte/reactivity';
import { session } from '../workspace/session.svelte.ts';

/** What the person has typed into a field and not yet sent. */
export interface Unsent {
  text: string;
  forget(): void;
}

/** Also when the browser has no room for one. */
const texts = new SvelteMap<string, string>();

/** It belongs to the open workspace, and outlasts its field and a reload. Until something is typed, it is `initial`. */
export function unsent(field: string, initial = ''): Unsent {
  const key = `unsent.${session.workspace.id}.${field}`;
  return {
    get text() {
      const text = texts.get(key) ?? readLocal('sessionStorage', key);
      return typeof text === 'string' ? text : initial;
    },
    set text(text) {
      texts.set(key, text);
      writeLocal('sessionStorage', key, text);
    },
    forget() {
      removeLocal('sessionStorage', key);
      // Deleting what it does not have would redraw nothing.
      texts.set(key, '').delete(key);
    },
  };
}
