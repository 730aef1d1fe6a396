import { fixTitles } from '../base/catalogue.ts';
import { addFix, insertAt, type Reporter } from '../base/reporter.ts';
import { lineStartAt } from '../base/source.ts';
import { directiveNamed } from '../directives/table.ts';
import type { TextLine } from './ast.ts';

/** An unclosed fence is only a warning, unless it turns what looks like a directive into text. */
export function reportUnclosedFence(source: string, lines: readonly TextLine[], reporter: Reporter): void {
  const opening = lines[0]!;
  const marks = /^[ \t]*(`+|~+)/.exec(source.slice(lineStartAt(source, opening.from), opening.to))![0];
  const nameOf = (line: TextLine): string => source.slice(line.from, line.to).split(/\s/, 1)[0]!;
  const hidden = lines.findIndex((line) => source[line.from] === '@' && directiveNamed(nameOf(line).slice(1)));

  const found =
    hidden < 0
      ? reporter.report('unclosed-fence', opening)
      : reporter.report('fence-hides-directive', opening, nameOf(lines[hidden]!));
  const last = lines.slice(0, hidden < 0 ? undefined : hidden).findLast((line) => line.to > line.from)!;
  addFix(found, fixTitles.closeFence, insertAt(last.to, `\n${marks}`));
}
