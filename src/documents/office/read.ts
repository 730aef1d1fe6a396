import { Refusal } from '../../core/base/refusal.ts';
import { Unreadable, type DocumentText, type OnProgress } from '../extraction.ts';
import { nameOf } from '../xml.ts';
import { openZip } from '../zip.ts';
import { mainPart } from './package.ts';
import { readSlides } from './slides.ts';
import { readWord } from './word.ts';
import { readSheets } from './workbook.ts';

export async function readOffice(bytes: Uint8Array, onProgress: OnProgress): Promise<DocumentText> {
  // A file with a password is wrapped in the same container as the old formats, and names its contents in UTF-16.
  if (bytes[0] === 0xd0) {
    const isEncrypted = new TextDecoder('utf-16le').decode(bytes).includes('EncryptedPackage');
    throw new Unreadable(isEncrypted ? 'password' : 'old-format');
  }
  const main = mainPart(partsOf(bytes));
  if (main && !main.root) throw new Unreadable('damaged');
  switch (main?.root && nameOf(main.root)) {
    case 'document':
      return readWord(main!);
    case 'presentation':
      return readSlides(main!, onProgress);
    case 'workbook':
      return readSheets(main!, onProgress);
    default:
      throw new Unreadable('other-format');
  }
}

/** Each part is unpacked once, since every slide asks for its layout and master again. */
function partsOf(bytes: Uint8Array): (path: string) => Uint8Array | undefined {
  try {
    const entry = openZip(bytes);
    const parts = new Map<string, Uint8Array | undefined>();
    return (path) => parts.get(path) ?? parts.set(path, entry(path)).get(path);
  } catch (thrown) {
    const reason = thrown instanceof Refusal ? thrown.reason : undefined;
    throw new Unreadable(reason === 'too-large' ? 'unpacks-too-large' : (reason ?? 'damaged'));
  }
}
