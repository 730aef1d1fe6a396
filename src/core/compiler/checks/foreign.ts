import { addFix } from '../../base/reporter.ts';
import { findForeignMark } from '../../syntax/foreign-marks.ts';
import type { Checker } from './checker.ts';

const names = { jinja: 'Jinja', python: 'a Python format string', handlebars: 'Handlebars' };

/** In a prompt with no directive, the marks of another template language are probably meant to work. */
export function checkForeign({ source, reporter }: Checker): void {
  const mark = findForeignMark(source);
  if (mark) addFix(reporter.report('foreign-template', mark, names[mark.language]), 'Convert it with Import');
}
