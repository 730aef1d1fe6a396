// Chooses the rows of an `@examples` for one run.

import { own, type Json, type JsonObject } from '../../base/json.ts';
import { unknown, type Values } from '../../expression/evaluate.ts';
import { postingsOf, type Postings } from '../../text/search/postings.ts';
import { scoresOf } from '../../text/search/search.ts';
import { forEachShape, forEachTerm, likenessTerms } from '../../text/search/terms.ts';
import type { ExampleRow, ExampleStep, ExamplesStep } from '../program.ts';
import type { CompileEnvironment } from '../render.ts';

export type ExampleChooser = typeof chooseExamples;

const textOf = (value: Json | undefined): string => (typeof value === 'string' ? value : JSON.stringify(value ?? null));

/** The same for inputs that differ only in case or spacing, as one would give the other's answer away. */
export function inputsKey(inputs: JsonObject, names = Object.keys(inputs).sort()): string {
  return JSON.stringify(
    names.map((name) => [name, textOf(own(inputs, name)).toLowerCase().replace(/\s+/g, ' ').trim()]),
  );
}

interface Indexed {
  /** The inputs that the table sets. */
  names: string[];
  postings?: Postings;
}

const indexes = new WeakMap<ExampleRow[], Indexed>();
const keys = new WeakMap<readonly JsonObject[], Map<string, Set<string>>>();

function indexOf(rows: ExampleRow[]): Indexed {
  if (!indexes.has(rows)) indexes.set(rows, { names: [...new Set(rows.flatMap(({ inputs }) => Object.keys(inputs)))] });
  return indexes.get(rows)!;
}

function keysOf(cases: readonly JsonObject[], names: string[]): Set<string> {
  const known = keys.get(cases) ?? keys.set(cases, new Map()).get(cases)!;
  if (!known.has(names.join())) known.set(names.join(), new Set(cases.map((inputs) => inputsKey(inputs, names))));
  return known.get(names.join())!;
}

function* nearestFirst(rows: ExampleRow[], asked: JsonObject): Generator<ExampleRow> {
  const wordsOf = (inputs: JsonObject): string =>
    Object.values(inputs)
      .map((value) => (value === null ? '' : textOf(value)))
      .join('\n');
  const index = indexOf(rows);
  index.postings ??= postingsOf(rows, ({ inputs }, visit) => {
    const text = wordsOf(inputs);
    forEachTerm(text, visit);
    forEachShape(text, visit);
  });
  const [scores] = scoresOf([index.postings], likenessTerms(wordsOf(asked))).scores as [Float64Array];
  // Only a few are taken, so finding each in turn is quicker than sorting.
  for (let left = rows.length; left > 0; left--) {
    let best = 0;
    for (let at = 1; at < scores.length; at++) if (scores[at]! > scores[best]!) best = at;
    scores[best] = -1;
    yield rows[best]!;
  }
}

function stepOf({ from, to, line, path, nearest }: ExamplesStep, { number, inputs, reply }: ExampleRow): ExampleStep {
  const said = { variables: [], steps: [{ kind: 'text' as const, line, parts: [reply] }] };
  const body = { variables: [], steps: [{ kind: 'turn' as const, role: 'assistant' as const, body: said }] };
  return {
    kind: 'example',
    from,
    to,
    line,
    label: `${path}, row ${number}`,
    inputs,
    body,
    row: nearest ? 'nearest' : 'all',
  };
}

/** The most wanted first. Of the nearest, one that is not `sound` gives way to the next, so that no input can break the prompt. */
export function chooseExamples(
  step: ExamplesStep,
  values: Values,
  { caseInputs, heldOut = [] }: CompileEnvironment,
  isSound: (example: ExampleStep) => boolean,
): ExampleStep[] {
  const { rows, nearest = Infinity } = step;
  const { names } = indexOf(rows);
  const known = names.map((name) => [name, values.get(name) ?? null] as const).filter(([, value]) => value !== unknown);
  const asked = Object.fromEntries(known) as JsonObject;
  // A case names a document that the values hold whole, and an agent has inputs of its own.
  const own = caseInputs ? [inputsKey(caseInputs, names), inputsKey(asked, names)] : [];
  const chosen: ExampleStep[] = [];
  for (const row of step.nearest ? nearestFirst(rows, asked) : rows) {
    const key = inputsKey(row.inputs, names);
    if (own.includes(key) || (heldOut.length > 0 && keysOf(heldOut, names).has(key))) continue;
    const example = stepOf(step, row);
    if ((!step.nearest || isSound(example)) && chosen.push(example) === nearest) break;
  }
  return chosen;
}
