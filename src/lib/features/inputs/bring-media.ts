import { notices } from '$lib/state/notices.svelte.ts';
import type { OpenWorkspace } from '$lib/state/workspace/workspace.svelte.ts';
import { filesOf, folderOf, isAudioPath, isImagePath } from '../../../core/base/files.ts';
import { pathProblem } from '../../../core/base/paths.ts';
import { contentHash } from '../../../core/compiler/media/formats.ts';
import { mediaLimits, openImage, openMedia } from '../../../core/compiler/media/open.ts';
import type { MediaKind } from '../../../core/types/type.ts';

export const isPathOf = { image: isImagePath, audio: isAudioPath };

/** Adds a file beside the prompt, unless the workspace has it already, and gives its path. If it cannot, it says why. */
export async function bringMedia(file: File, kind: MediaKind, workspace: OpenWorkspace): Promise<string | undefined> {
  const refuse = (problem: string): undefined =>
    void notices.show(`\`${file.name}\` was not added. ${problem}`, { tone: 'bad' });
  // One byte past the limit is enough to be refused for it.
  const read = await file
    .slice(0, mediaLimits[kind] + 1)
    .arrayBuffer()
    .catch(() => undefined);
  if (!read) return refuse('It could not be read.');
  const bytes = new Uint8Array(read);
  const alone = filesOf(new Map([[file.name, bytes]]));
  const opened = openMedia(kind, file.name, alone)!;
  if ('problem' in opened) return refuse(opened.problem);
  const image = kind === 'image' && openImage(file.name, alone);
  if (image && 'problem' in image) return refuse(image.problem);

  const isPath = isPathOf[kind];
  const twin = workspace.files.find(
    ({ path, content }) =>
      isPath(path) &&
      typeof content === 'object' &&
      content.length === bytes.length &&
      contentHash(content) === contentHash(bytes),
  );
  if (twin) return twin.path;
  const name = file.name.normalize('NFC').replace(/[\\:]/g, '-');
  const path =
    folderOf(workspace.prompt?.path ?? '') +
    (isPath(name) ? name : `${name}.${opened.extension.replace('mp4', 'm4a')}`);
  const problem = pathProblem(path);
  return problem ? refuse(problem) : workspace.addFiles([{ path, text: bytes }], { show: false })[0]!.path;
}
