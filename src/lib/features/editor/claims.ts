// What the editor has for a file of claims.

import { claimsCheck } from '$lib/state/claims.svelte.ts';
import { compilation } from '$lib/state/compilation.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { claimsEngine } from '$lib/worker/claims-client.ts';
import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { placeholder, type Command } from '@codemirror/view';
import { assistance, toCompletion } from './completion-and-hover.ts';
import { claimValues } from './claim-values.ts';
import { claimsLanguage } from './claims-language.ts';
import { definitionKeys } from './navigate.ts';

export { showValues } from './claim-values.ts';

async function completions({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
  const { job } = claimsCheck;
  // After a space or a bracket, a list would only get in the way of Enter.
  const invited = /[^\s()]/.test(state.sliceDoc(pos - 1, pos));
  const found = job && (explicit || invited) ? await claimsEngine.ask('complete', job, pos).catch(() => null) : null;
  const typed = found && state.sliceDoc(found.from, found.to);
  if (!found || (!explicit && found.options.some(({ label }) => label === typed))) return null;
  return { ...found, options: found.options.map(toCompletion) };
}

export const goToDefinition: Command = ({ state }) => {
  const { job } = claimsCheck;
  if (!job) return false;
  claimsEngine
    .ask('definition', job, state.selection.main.head)
    .then((place) =>
      place ? compilation.reveal(place) : void notices.show('Put the cursor on a name, a quote or the name of a file.'),
    )
    .catch((error) => notices.fail('That could not be done.', error));
  return true;
};

export const forClaims: Extension = [
  claimsLanguage,
  claimValues,
  placeholder('(fact name value) states something, and (derive name …) checks what follows from it.'),
  assistance(completions, (offset) => claimsCheck.job && claimsEngine.ask('hover', claimsCheck.job, offset)),
  definitionKeys(goToDefinition),
];
