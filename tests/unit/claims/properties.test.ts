import fc from 'fast-check';
import { expect, test } from 'vitest';
import { examineClaims, loadClaims, reportOn } from '../../../src/core/claims/check.ts';
import { claimsParser } from '../../../src/core/claims/forms.ts';
import { maskConstants } from '../../../src/core/claims/mask.ts';
import { keywordHelp, words } from '../../../src/core/claims/words.ts';
import { completeClaims, definitionInClaims, hoverClaims } from '../../../src/core/services/claims.ts';
import { runs } from '../../support/sources.ts';

const names = fc.constantFrom('a', 'b', 'c', 'd');
const atom = fc.oneof(names, fc.constantFrom('0', '1', '2.5', 'true', '"a"', '""', '?x', '?...r', '()'));
const list = (items: string[]) => `(${items.join(' ')})`;
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    atom,
    fc
      .tuple(fc.oneof(names, fc.constantFrom(...words.keys())), fc.array(tie('expression'), { maxLength: 3 }))
      .map(([head, rest]) => list([head, ...rest])),
  ),
}));
const directive = fc.oneof(
  fc.tuple(fc.constantFrom('fact', 'defterm', 'axiom'), names, expression).map(list),
  fc.tuple(names, names, expression).map(([name, head, right]) => `(axiom r${name} (= (${head} ?x ?...r) ${right}))`),
  fc.tuple(names, expression).map(([name, body]) => `(derive t${name} ${body} :using (a b))`),
  fc.tuple(names, names).map(([first, second]) => `(diff x :replace ${first} :with ${second})`),
  names.map((name) => `(defterm ${name})`),
  expression,
);
const debris = fc.constantFrom('(', ')', '"', ';', '\\', '\n', ...Object.keys(keywordHelp));
const program = fc
  .array(fc.oneof({ arbitrary: directive, weight: 8 }, debris), { maxLength: 12 })
  .map((parts) => parts.join('\n'));

test('any text is checked and explained without a throw, at places that are in it', () => {
  fc.assert(
    fc.property(program, fc.nat(), (source, at) => {
      claimsParser.configure({ strict: true }).parse(source);
      const checker = loadClaims(source, {});
      const report = reportOn(checker);
      const checked = { source, path: 'main.pltg', checker, report };
      const help = [completeClaims, hoverClaims, definitionInClaims].flatMap(
        (ask) => ask(checked, at % (source.length + 1)) ?? [],
      );
      const ranges = report.diagnostics.flatMap((found) => [found, ...found.fixes.flatMap(({ edits }) => edits)]);
      expect(
        [...ranges, ...report.claims, ...help].filter(
          ({ from, to }) => !(from >= 0 && from <= to && to <= source.length),
        ),
      ).toEqual([]);
      expect(JSON.parse(JSON.stringify(report))).toEqual(report);
    }),
    runs(300),
  );
});

const { sum } = fc.letrec((tie) => ({
  sum: fc.oneof(
    { maxDepth: 2 },
    names,
    fc.constantFrom('1', '2'),
    fc.tuple(fc.constantFrom('+', 'f'), tie('sum'), tie('sum')).map(list),
    fc.tuple(names, tie('sum'), tie('sum')).map(([name, value, body]) => `(let ((${name} ${value})) ${body})`),
  ),
}));
const definition = fc.oneof(
  { arbitrary: fc.tuple(fc.constant('defterm'), names, sum).map(list), weight: 4 },
  fc
    .tuple(fc.constantFrom('r', 's'), fc.constantFrom('?y', '1', 'a'), fc.constantFrom('?x', '7'))
    .map(([name, second, right]) => `(axiom ${name} (= (f ?x ${second}) ${right}))`),
);

test('working values out along the way changes none of them at the end', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(definition, names), { maxLength: 10 }), (steps) => {
      const start = '(defterm f) (defterm a 1) (defterm b 2) (defterm c 3) (defterm d 4)';
      const valuesOf = (parts: string[]) =>
        examineClaims([start, ...parts].join('\n')).claims.map(({ value }) => value);
      expect(valuesOf(steps.map(([step, name]) => `${step} (print ${name})`))).toEqual(
        valuesOf(steps.map(([step]) => step)),
      );
    }),
    runs(150),
  );
});

test('masking hides every constant, and nothing else', () => {
  expect(maskConstants('(if (> q3 1_000.5) "a \\" 7" (f true -2 ?x :k "open')).toBe(
    '(if (> q3 <number>) <text> (f <boolean> <number> ?x :k <text>',
  );
});
