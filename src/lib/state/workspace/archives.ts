import { askEncodings } from '$lib/ui/ask-encodings.ts';
import { readArchive } from '../../../bundle/archive.ts';
import { fromBase64 } from '../../../core/base/base64.ts';
import type { Bundle } from '../../../core/records/bundle.ts';

export async function readZip(archive: File): Promise<Bundle | undefined> {
  return withEncodings({ name: archive.name.replace(/\.zip$/i, ''), ...(await readArchive(archive)) });
}

/** An archive's workspace, once the person has named the encoding of each text file that needs it. Undefined if they cancel. */
export async function withEncodings(bundle: Bundle): Promise<Bundle | undefined> {
  const read = await askEncodings(
    bundle.files.map((file) => ({
      file,
      path: file.path,
      content: 'text' in file ? file.text : fromBase64(file.base64),
    })),
  );
  const files = read?.map(({ file, path, content }) =>
    'base64' in file && typeof content === 'string' ? { path, text: content } : file,
  );
  return files && { ...bundle, files };
}
