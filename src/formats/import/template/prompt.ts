// A prompt from a template that declares no types. It is read twice: first to see how each input is used.

import type { JsonObject } from '../../../core/base/json.ts';
import { findForeignMark } from '../../../core/syntax/foreign-marks.ts';
import { TypeWriter } from '../write-types.ts';
import { file, lines } from '../write.ts';
import { inferInput, type Hint } from './infer.ts';
import type { Input, Inputs } from './inputs.ts';
import { Layout } from './layout.ts';
import { valueOf, type Node } from './nodes.ts';
import { Notes } from './notes.ts';
import { Reading } from './reading.ts';

/** Only in a file that declares a name is a placeholder more than a name. */
const anyName = '@# This makes the braces below expressions.\n@var nothing = null\n{{nothing}}';

export interface Template {
  /** As a note names it. */
  language: string;
  read(reading: Reading): Node[];
  hints?: ReadonlyMap<string, Hint>;
  /** The values that the cases give. */
  samples?: readonly JsonObject[];
  /** What stands above the inputs, and what stands below them. */
  head?: string;
  contract?: string;
}

export interface Prompt {
  source: string;
  /** The inputs, by the names that they have in the original. */
  keys: string[];
  /** Those of the values that are for inputs, by the names that they have here. */
  bind: (values: JsonObject) => JsonObject;
}

export function writePrompt(template: Template, notes: Notes): Prompt {
  const { language, hints = new Map<string, Hint>(), samples = [] } = template;
  const survey = new Reading(new Notes());
  template.read(survey);
  const reading = new Reading(notes);
  const { inputs } = reading;
  for (const key of new Set([...hints.keys(), ...survey.inputs.all.keys()])) {
    const found = survey.inputs.all.get(key);
    // Mustache reads inputs without saying how.
    const uses = new Set(found && (survey.uses.get(found)?.values() ?? ['maybe' as const]));
    if (!found) uses.add('test');
    inputs.add(key, key, inferInput(key, uses, hints.get(key) ?? {}, samples));
  }
  let nodes = template.read(reading);

  const trial = new Layout(new Notes(), false, language);
  const bare = trial.turns(nodes, true);
  if (!trial.hasTurn) {
    nodes = nodes.filter(({ kind }) => kind !== 'role');
    if (hasOwnTurn(nodes))
      notes.add(undefined, 'A prompt needs a message of the user, so the system text is sent as one.');
    else {
      notes.add(undefined, 'The template has no turn of the user, so an input is sent as one.');
      nodes.push(...askFor(inputs));
    }
  }
  const isBare = ([key, input]: [string, Input]): boolean =>
    key === input.name &&
    input.isRequired &&
    input.default === undefined &&
    !input.help &&
    /^string/.test(input.written!);
  const declares = !trial.isSimple || !!reading.variables.length || ![...inputs.all].every(isBare);
  const isGuessed = ([key, { written }]: [string, Input]): boolean =>
    written !== 'any' && !hints.get(key)?.type && !samples.some((sample) => Object.hasOwn(sample, key));
  if (declares && [...inputs.all].some(isGuessed))
    notes.add(undefined, 'The types of the inputs are inferred from their use. Change one that refuses your values.');
  const inputLines = inputs.write(new TypeWriter(), (message) => notes.add(undefined, message));
  // With no directive, text that was escaped in the original would be taken for a template once more.
  const body = new Layout(notes, declares, language).turns(nodes, !findForeignMark(bare));
  const declarations =
    declares && (lines([...inputLines, ...reading.variables]) || (/(?<!\\)\{\{/.test(body) && anyName));
  return {
    source: file([template.head, declarations, template.contract, body]),
    keys: [...inputs.all.keys()],
    bind: (values) =>
      Object.fromEntries(
        Object.entries(values).flatMap(([key, value]) =>
          inputs.all.has(key) ? [[inputs.all.get(key)!.name, value]] : [],
        ),
      ),
  };
}

function hasOwnTurn(nodes: readonly Node[]): boolean {
  const layout = new Layout(new Notes(), false, '');
  layout.turns(nodes, true);
  return layout.hasTurn;
}

function askFor(inputs: Inputs): Node[] {
  const input = inputs.add('@message', 'message', { written: 'string', isRequired: true });
  return [
    { kind: 'role', role: 'user', line: 1 },
    { kind: 'value', value: valueOf(input) },
  ];
}
