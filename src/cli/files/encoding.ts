// `--encoding`, which holds for every file that one command reads.

import { InvalidArgumentError, Option } from 'commander';
import { resolve } from 'node:path';
import {
  decode,
  decodeFile,
  encodingNamed,
  mayBeText,
  whyNotText,
  whyUndecodable,
  type Decoded,
} from '../../api/internal/documents.ts';

const howToName = 'Save it as UTF-8, or name its encoding, as in --encoding windows-1252.';

/** The encoding of the files that are not UTF-8. */
let usual: string | undefined;
/** By full path. Standard input is the file `-`. */
const ofFile = new Map<string, string>();

export function encodingOption(): Option {
  return new Option(
    '--encoding <[file=]name>',
    'the encoding of the text files that are not UTF-8, such as windows-1252, or of one file',
  ).argParser((given) => {
    const at = given.lastIndexOf('=');
    const encoding = encodingNamed(given.slice(at + 1));
    if (!encoding)
      throw new InvalidArgumentError('Give a name such as windows-1252, windows-1251, gbk, shift_jis or utf-16le.');
    if (at > 0) ofFile.set(resolve(given.slice(0, at)), encoding);
    else if ((usual ??= encoding) !== encoding)
      throw new InvalidArgumentError('For a second encoding, name its file: --encoding FILE=NAME.');
    return given;
  });
}

/** A file's text, or why there is none. `isBinary` says that no encoding would help. */
export function decodeAt(path: string, bytes: Uint8Array): Decoded | { problem: string; isBinary: boolean } {
  const own = ofFile.get(resolve(path));
  if (own) return decode(bytes, own) ?? { problem: whyUndecodable(bytes, own), isBinary: false };
  return (
    decodeFile(path, bytes, usual) ?? {
      problem: whyNotText(path, bytes, howToName, usual),
      isBinary: !mayBeText(path, bytes),
    }
  );
}

/** A file's text, its bytes if it is no text, or why it cannot be read. */
export function contentOf(path: string, bytes: Uint8Array): string | Uint8Array | { problem: string } {
  const read = decodeAt(path, bytes);
  return 'text' in read ? read.text : read.isBinary ? bytes : { problem: read.problem };
}
