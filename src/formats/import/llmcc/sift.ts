import { filesOf } from '../../../core/base/files.ts';
import { check } from '../../../core/compiler/check.ts';
import { re2 } from '../../../core/expression/re2.ts';

/** Few enough that no error goes unreported for the limit on diagnostics. */
const atOnce = 40;

/** Asks the checker what is wrong with each piece of source, if anything, when it stands under `head`. */
export function errorsIn(
  head: string,
  pieces: readonly string[],
  files: Record<string, string>,
): (string | undefined)[] {
  const options = { regex: re2, files: filesOf(new Map(Object.entries(files))), path: 'main.parl' };
  const errors: (string | undefined)[] = [];
  for (let first = 0; first < pieces.length; first += atOnce) {
    const some = pieces.slice(first, first + atOnce);
    const start = `Text.\n${head}\n`;
    const found = check(start + some.join('\n'), options).diagnostics.filter(({ severity }) => severity === 'error');
    let end = start.length;
    for (const piece of some) {
      const from = end;
      end += piece.length + 1;
      errors.push(found.find((error) => error.from >= from && error.from < end)?.message);
    }
  }
  return errors;
}
