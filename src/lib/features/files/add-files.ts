import { notices } from '$lib/state/notices.svelte.ts';
import { session } from '$lib/state/session.svelte.ts';
import { view } from '$lib/state/view.svelte.ts';
import { decodeFile } from '../../../bundle/decode.ts';
import { megabytes, Refusal } from '../../../bundle/refusal.ts';
import { limits } from '../../../core/base/limits.ts';
import { pathProblem } from '../../../core/base/paths.ts';

/** Adds text files from the person's disk to the workspace. A zip opens as a workspace of its own. */
export async function addFiles(files: readonly File[]): Promise<void> {
  for (const file of files) {
    try {
      await (/\.zip$/i.test(file.name) ? session.openArchive(file) : addTextFile(file));
    } catch (error) {
      notices.fail(`\`${file.name}\` could not be read. If it is a folder, add the files in it.`, error);
    }
  }
}

async function addTextFile(file: File): Promise<void> {
  const { workspace } = session;
  const path = file.name.normalize('NFC');
  const refuse = (reason: string): Refusal => new Refusal(`\`${path}\` was not added. ${reason}`);
  const tooLarge = refuse(`A file holds at most ${megabytes(limits.sourceCharacters)}.`);
  const problem = pathProblem(path);
  if (problem) throw refuse(problem);
  // No encoding needs more than three bytes for each unit of a string.
  if (file.size > 3 * limits.sourceCharacters) throw tooLarge;
  const decoded = decodeFile(new Uint8Array(await file.arrayBuffer()));
  if (!decoded) throw refuse('It is not a text file.');
  if (decoded.text.length > limits.sourceCharacters) throw tooLarge;

  workspace.addFile(path, decoded.text);
  view.show('source');
  if (decoded.encoding === 'windows-1252') {
    notices.show(`\`${path}\` was read as Windows-1252. If its letters look wrong, save it as UTF-8 and add it again.`);
  }
}
