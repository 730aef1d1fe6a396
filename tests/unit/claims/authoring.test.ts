import { expect, test } from 'vitest';
import { completeClaims, definitionInClaims, hoverClaims } from '../../../src/core/services/claims.ts';
import { filesOf } from '../../../src/core/base/files.ts';
import { loadClaims, reportOn } from '../../../src/core/claims/check.ts';

const log = '[Page 1]\nDay one.\n[Page 2]\nThe board did not approve the plan.';
const files = filesOf(new Map(Object.entries({ 'lib/tax.pltg': '; Tax\n(fact rate 0.2)', 'log.txt': log })));
const start = '(import (quote lib.tax)) (load-document "Log" "log.txt") (fact net 50) (defterm due (* net tax.rate))\n';

/** Asks about the place of the `|`. */
function at(ask, marked: string) {
  const source = start + marked.replace('|', '');
  const checker = loadClaims(source, { files });
  return ask({ source, path: 'main.pltg', checker, report: reportOn(checker) }, start.length + marked.indexOf('|'));
}

test.each([
  ['(de|', 'derive', 'net'],
  ['(defterm x (|', 'implies', 'fact'],
  ['(defterm x (+ n|', 'net', 'mod'],
  ['(derive x true :|', ':using', ':replace'],
  ['(derive x true :using (|', 'lib.tax.rate', 'mod'],
  ['(diff x |', ':replace', 'net'],
  ['(fact x 1 :evidence (e|', 'evidence', 'if'],
  ['(fact x 1 :evidence (evidence "|', '"Log"', 'net'],
  ['(load-document "A" "l|")', '"log.txt"', '"Log"'],
  ['(import (quote l|))', 'lib.tax', 'log'],
  ['(axiom x (= (due ?rest) ?r|', '?rest', '?r'],
])('%s offers %s, and not %s', (marked, offered, absent) => {
  const labels = at(completeClaims, marked).options.map(({ label }) => label);
  expect(labels).toContain(offered);
  expect(labels).not.toContain(absent);
});

test.each(['; n|', '(fact n|', '(fact x "n|")', '(fact x 1|'])('%s offers nothing', (marked) => {
  expect(at(completeClaims, marked)).toBeNull();
});

test('hover gives a value, a usage, or a quote among its neighbours', () => {
  expect(at(hoverClaims, '(print d|ue)')).toMatchObject({ signature: 'due = 10' });
  expect(at(hoverClaims, '(print (m|od 1 2))')).toMatchObject({ signature: '(mod A B)' });
  expect(
    at(hoverClaims, '(fact ok true :evidence (evidence "Log" :quotes ("Day one" "app|rove the plan")))'),
  ).toMatchObject({
    signature: 'log.txt, page 2',
    help: expect.stringContaining('did not `approve the plan`'),
  });
});

test('a name, a module and a quote lead to their places', () => {
  expect(at(definitionInClaims, '(print tax.rate|)')).toMatchObject({ file: 'lib/tax.pltg', from: 6 });
  expect(at(definitionInClaims, '(import (quote lib.t|ax))')).toMatchObject({ file: 'lib/tax.pltg', from: 0 });
  expect(at(definitionInClaims, '(fact x 1 :evidence (evidence "Log" :quotes "Day| one"))')).toEqual({
    file: 'log.txt',
    from: 9,
    to: 16,
  });
});
