import { mergeGlossary } from '../../../assist/lexicon/merge.ts';
import { parseLexicon } from '../../../core/lexicon/parse.ts';
import { view } from '../view.svelte.ts';
import type { OpenFile } from './file.svelte.ts';
import { propose } from './proposals.ts';
import { session } from './session.svelte.ts';

/** For a glossary that was pasted into a lexicon's own Markdown, at that offset. It asks only if terms now stand twice. */
export async function offerMerge(file: OpenFile, glossary: string, at: number): Promise<void> {
  const { text, path } = file;
  if (file !== session.workspace.file || view.dialog || !text.startsWith(glossary, at)) return;
  const rest = text.slice(0, at) + text.slice(at + glossary.length);
  const domain = parseLexicon(rest).sections.findLast(({ from }) => from < at)?.domain;
  const after = mergeGlossary(rest, glossary, domain).text;
  if (parseLexicon(after).terms.length >= parseLexicon(text).terms.length) return;
  const reasons = ['What you pasted repeats terms of this lexicon, and both definitions would be sent.'];
  await propose({ title: 'Merge the glossary', files: [{ path, after }], reasons });
}
