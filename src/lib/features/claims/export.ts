import { view } from '$lib/state/view.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { downloadText } from '$lib/ui/download.ts';
import { filesOf, readDocument } from '../../../core/base/files.ts';
import { freePath } from '../../../core/base/paths.ts';
import { normalizeSource } from '../../../core/base/source.ts';
import type { ClaimIndex } from '../../../core/claims/marks.ts';
import { asFiles } from '../../../core/compiler/ground/as-files.ts';
import type { Grounded } from '../../../core/compiler/ground/outcome.ts';
import { claimsAsMarkdown } from '../../../formats/views/claims-markdown.ts';
import { claimsAsPage } from './page.ts';

const stemOf = (path: string): string => path.replace(/\.\w+$/, '');

export async function downloadClaims(
  format: 'md' | 'html',
  path: string,
  index: ClaimIndex,
  answer?: string,
): Promise<void> {
  const title = `Claims of ${path}`;
  const text = format === 'md' ? claimsAsMarkdown(title, index, answer) : await claimsAsPage(title, index, answer);
  downloadText(`${stemOf(path).split('/').at(-1)}-claims`, format, text);
}

/** Adds the claims to the workspace, beside the prompt at `path`. */
export function openAsFile(grounded: Grounded, path: string): void {
  const { workspace } = session;
  const files = filesOf(workspace.sourceAt(workspace.prompt?.path ?? path).files);
  const taken = workspace.files.map((file) => file.path);
  const free = (wanted: string): string => taken[taken.push(freePath(wanted, taken)) - 1]!;
  const holds = (at: string, text: string): boolean => {
    const now = readDocument(files, at);
    return typeof now === 'string' && normalizeSource(now) === text;
  };
  workspace.addFiles(asFiles(grounded, free(`${stemOf(path)}.pltg`), { holds, freePath: free }));
  view.show('source');
}
