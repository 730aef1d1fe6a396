import type { Unread } from '../../base/collection.ts';
import type { Finding, Range } from '../../base/diagnostic.ts';
import { own } from '../../base/json.ts';
import type { Reporter } from '../../base/reporter.ts';
import { excerpt } from '../../base/source.ts';
import { nearest } from '../../base/suggest.ts';
import { knownValue, unknown, type Values } from '../../expression/evaluate.ts';
import { Names } from '../../expression/scope.ts';
import { allTerms, misfit, type ChoicesOf } from '../../types/fit.ts';
import { toJson } from '../../types/input.ts';
import { typesWithin } from '../../types/shared.ts';
import type { DeclaredInput, Program } from '../program.ts';
import type { Assembly } from './assembly.ts';
import type { Documents } from './documents.ts';
import type { Renderer } from './renderer.ts';

export type GivenInputs = Readonly<Record<string, unknown>>;

export function reportUnfit(reporter: Reporter, at: Range, name: string, { problem, awaited }: Unread): Finding {
  return awaited ? reporter.report('still-reading', at, awaited) : reporter.report('bad-input', at, name, problem);
}

function reportValue(reporter: Reporter, input: DeclaredInput, unfit: Unread): void {
  reportUnfit(reporter, input, input.name, unfit).input = input.name;
}

/** A path that is handed over for an image is still a path. */
function takesText({ type }: DeclaredInput, { types }: Program): boolean {
  return typesWithin([type], types).some(({ kind }) => kind === 'document' || kind === 'audio');
}

/** The value of each input. One that is missing or does not fit is `unknown`. */
export function bindInputs(
  program: Program,
  given: GivenInputs,
  reporter: Reporter,
  documents: Documents,
  asText: readonly string[] = [],
): { values: Values; missing: string[] } {
  const values: Values = new Names();
  const missing: string[] = [];
  for (const input of program.inputs) {
    const read = toJson(own(given, input.name) ?? input.default);
    const value = 'value' in read ? read.value : null;
    const problem =
      'problem' in read
        ? read.problem
        : value !== null && !input.undeclared && misfit(value, input.type, program.types);
    const isMissing = !problem && value === null && input.required;
    if (problem && own(given, input.name) != null) reportValue(reporter, input, { problem });
    if (isMissing) missing.push(input.name);
    const loaded =
      problem || isMissing
        ? undefined
        : asText.includes(input.name) && takesText(input, program)
          ? { value }
          : documents.load(value, input.type, input);
    if (loaded && 'problem' in loaded) reportValue(reporter, input, loaded);
    values.set(input.name, loaded && 'value' in loaded ? loaded.value : unknown);
  }

  for (const name of Object.keys(given)) {
    if (values.has(name) || given[name] === undefined || reporter.fullOfWarnings) continue;
    const near = nearest(name, values.all().keys());
    reporter.report('surplus-input', { from: 0, to: 0 }, name, near).input = name;
  }
  return { values, missing };
}

/** The lists that `oneof` and `term` choose from. */
export function choicesIn({ scoped }: Program, values: Values): ChoicesOf {
  return (name) => (name === allTerms ? scoped?.vocabulary.terms.map(({ term }) => term) : knownValue(values)(name));
}

/** The choices of a `oneof` may come from a variable, so they can be checked only once those are worked out. */
export function checkChoices(program: Program, values: Values, reporter: Reporter): void {
  const known = choicesIn(program, values);
  for (const input of program.inputs) {
    const value = known(input.name) ?? null;
    const problem = value !== null && !input.undeclared && misfit(value, input.type, program.types, known);
    if (problem) reportValue(reporter, input, { problem });
  }
}

/** A rule that does not read `output` is checked as soon as its inputs have values. */
export function checkInputRules({ inputRules }: Assembly, renderer: Renderer): void {
  for (const { test, values, message, code, onlyWarns, checksInputs } of inputRules) {
    // Unknown counts as met.
    if (renderer.evaluate(test, values)) continue;
    const stated = message ?? `\`${excerpt(renderer.source.slice(test.from, test.to))}\` must hold.`;
    const found = renderer.reporter.report(onlyWarns ? 'inputs-discouraged' : 'inputs-refused', test, stated);
    Object.assign(
      found,
      checksInputs?.[0] && { input: checksInputs[0] },
      !onlyWarns && { rule: code ?? 'requirement' },
    );
  }
}
