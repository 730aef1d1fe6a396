import { notices } from '$lib/state/notices.svelte.ts';
import { download } from '$lib/ui/download.ts';
import type { ReplyFile } from '../../../core/contract/reply-files.ts';

export async function downloadFiles(files: readonly ReplyFile[]): Promise<void> {
  try {
    const { zip } = await import('../../../documents/zip.ts');
    download(
      'reply.zip',
      zip(files.map(({ path, content }) => ({ name: path, bytes: new TextEncoder().encode(content) }))),
    );
  } catch (error) {
    notices.fail('The zip could not be made.', error);
  }
}
