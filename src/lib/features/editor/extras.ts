// What the editor can do without until the first prompt has been shown.

import { models } from '$lib/state/models/models.svelte.ts';
import { nextDiagnostic, previousDiagnostic } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { assist } from './completion-and-hover.ts';
import { foreignPaste } from './foreign-paste.ts';
import { parlance } from './language.ts';
import { navigation } from './navigate.ts';
import { lexiconHelp } from './terms.ts';
import { typing } from './typing.ts';

export { openSearchPanel } from '@codemirror/search';
export { underline } from './diagnostics.ts';
export { formatSource, goToDefinition } from './navigate.ts';
export { markTerms } from './terms.ts';
export { nextDiagnostic };

export const forAllText: Extension = [
  search({ top: true }),
  keymap.of([...searchKeymap, { key: 'F8', run: nextDiagnostic, shift: previousDiagnostic }]),
  lexiconHelp,
];
export const forPrompts: Extension = [
  parlance(),
  typing,
  assist({ models: () => models.names() }),
  navigation,
  foreignPaste,
];
