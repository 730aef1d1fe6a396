import { addFix, replace } from '../../base/reporter.ts';
import type { Item } from '../../syntax/ast.ts';
import { findForeignMark } from '../../syntax/foreign-marks.ts';
import type { Checker } from './checker.ts';

const names = { jinja: 'Jinja', python: 'a Python format string', handlebars: 'Handlebars' };

/** The fix is worked out at every keystroke. */
const longestConverted = 50_000;

/** In a file's own text, the marks of another template language are probably meant to work. */
export function checkForeign(own: readonly Item[], checker: Checker): void {
  const { reporter, options, segments, path, files } = checker;
  const source = checker.text(segments[0]!);
  const mark = findForeignMark(withoutDirectives(source, own));
  // Who declares names knows our placeholders, and means single braces as text.
  if (!mark || (checker.declaresNames && !mark.isSure)) return;
  const found = reporter.report('foreign-template', mark, names[mark.language]);
  if (checker.hasDirectives || source.length > longestConverted) return;
  const converted = options.convertPrompt?.(source, mark.language, path, files);
  if (converted) addFix(found, 'Convert it to Parlance', replace({ from: 0, to: source.length }, converted));
}

/** Directives, their blocks and comments become spaces, so that offsets stay. */
function withoutDirectives(source: string, own: readonly Item[]): string {
  let kept = '';
  for (const item of own) {
    const end = item.kind === 'directive' ? item.end : item.kind === 'comment' ? item.to : 0;
    if (end) kept += source.slice(kept.length, item.from) + ' '.repeat(end - item.from);
  }
  return kept + source.slice(kept.length);
}
