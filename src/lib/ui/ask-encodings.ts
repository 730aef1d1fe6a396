import { mount, unmount, type ComponentProps } from 'svelte';
import { needsEncoding } from '../../documents/decode.ts';
import { decode } from '../../documents/encodings.ts';
import EncodingDialog from './EncodingDialog.svelte';

type Props = ComponentProps<typeof EncodingDialog>;
type Answer = Parameters<Props['onanswer']>[0];

/** It is mounted by itself, and not as the shell's one dialog, since it may have to open over another. */
function ask(props: Omit<Props, 'onanswer'>): Promise<Answer> {
  return new Promise((resolve) => {
    const onanswer = (answer: Answer): void => void unmount(dialog).then(() => resolve(answer));
    const dialog = mount(EncodingDialog, { target: document.body, props: { ...props, onanswer } });
  });
}

/**
 * The same files, with the text of each whose encoding the person had to name. One that is skipped stays bytes.
 * Undefined if the person cancels.
 */
export async function askEncodings<File extends { path: string; content: string | Uint8Array }>(
  files: readonly File[],
): Promise<File[] | undefined> {
  const unread = files.flatMap((file) => {
    const { path, content: bytes } = file;
    return typeof bytes !== 'string' && needsEncoding(path, bytes) ? { file, path, bytes } : [];
  });
  const texts = new Map<File, string>();
  let last = { encoding: 'Windows-1252', forAll: false };
  for (const [index, { file, path, bytes }] of unread.entries()) {
    if (!last.forAll || !decode(bytes, last.encoding)) {
      const others = unread.length - index - 1;
      const answer = await ask({ path, bytes, initial: last.encoding, others, canSkip: files.length > 1 });
      if (answer === 'cancel') return undefined;
      if (answer === 'skip') continue;
      last = answer;
    }
    texts.set(file, decode(bytes, last.encoding)!.text);
  }
  return files.map((file) => ({ ...file, content: texts.get(file) ?? file.content }));
}
