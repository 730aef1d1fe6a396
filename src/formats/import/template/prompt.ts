// A prompt from a template that declares no types. It is read twice: first to see how each input is used.

import { own, type Json, type JsonObject } from '../../../core/base/json.ts';
import { findForeignMark } from '../../../core/syntax/foreign-marks.ts';
import { misfit } from '../../../core/types/fit.ts';
import { either } from '../../../core/types/kinds.ts';
import { printType } from '../../../core/types/print.ts';
import { anyType, boolType, listOf, numberType, stringType, type Type } from '../../../core/types/type.ts';
import { TypeWriter } from '../write-types.ts';
import { file, lines } from '../write.ts';
import { Inputs, type Input } from './inputs.ts';
import { Layout } from './layout.ts';
import { constantOf, valueOf, type Node, type Value } from './nodes.ts';
import { Notes } from './notes.ts';
import { Typing } from './typing.ts';

/** What a format's own head says of an input. */
export interface Hint {
  type?: Type;
  default?: Json;
  help?: string;
  isOptional?: boolean;
}

/** `truth` and `test` suit a value of any type, and `maybe` needs one. Each makes an input optional. */
export type Use = 'text' | 'list' | 'number' | 'truth' | 'test' | 'maybe';

/** One reading of a template. */
export class Reading {
  readonly inputs = new Inputs(undefined, {}, () => {});
  readonly typing = new Typing();
  /** The `@var` lines. */
  readonly variables: string[] = [];
  /** For each input, the use of each reading of it, where that is known. */
  readonly uses = new Map<Input, Map<Value, Use | undefined>>();
  /** How many tags could not be carried over. */
  losses = 0;
  private constants: JsonObject = {};

  constructor(readonly notes: Notes) {}

  /** Reads a part in which these names have fixed values, and so are no inputs. */
  withConstants(constants: JsonObject, read: () => Node[]): Node[] {
    this.constants = constants;
    const nodes = read();
    this.constants = {};
    return nodes;
  }

  input(key: string): Value {
    const constant = own(this.constants, key);
    if (constant !== undefined) return constantOf(typeof constant === 'object' ? JSON.stringify(constant) : constant);
    const input = this.inputs.add(key, key, {});
    if (!this.uses.has(input)) this.uses.set(input, new Map());
    this.typing.declare(input.name, input.type);
    return this.again(valueOf(input));
  }

  /** A further reading of an input. */
  again(read: Value): Value {
    const value = { ...read };
    this.uses.get(value.input!)?.set(value, undefined);
    return value;
  }

  variable(wanted: string, { code, type, mayLack }: Value): Value {
    const name = this.inputs.names.fresh(wanted);
    this.variables.push(`@var ${name} = ${code}`);
    return { ...this.typing.declare(name, type), mayLack };
  }

  use(value: Value, use: Use): Value {
    if (value.input) this.uses.get(value.input)?.set(value, use);
    return value;
  }
}

/** Only in a file that declares a name is a placeholder more than a name. */
const anyName = '@# This makes the braces below expressions.\n@var nothing = null\n{{nothing}}';

const flagName = /^(is|has|use|with|include|show|enable|allow|should|need)s?(_|[A-Z])/;
const listName = /([^su]s|history|list|context)$/i;
const numberName = /(^|_)(n|k|num|max|min)(_|$|[A-Z])|(count|number|limit|size|length|age|year|score|total|price|id)$/i;

function inputOf(key: string, uses: Set<Use | undefined>, hint: Hint, samples: readonly JsonObject[]): Partial<Input> {
  const isFlag = uses.size === 1 && uses.has('truth') && !listName.test(key);
  const isTested = [uses.delete('test'), uses.delete('truth')].includes(true);
  const [use] = uses;
  const isScalar = !uses.has('list') && !uses.has(undefined);
  const text = numberName.test(key) ? either(stringType, numberType) : stringType;
  const flag = flagName.test(key) ? boolType : either(boolType, numberType, stringType);
  const used: Partial<Record<Use, Type>> = { text, list: listOf(anyType), number: numberType };
  const guessed = isFlag ? flag : uses.size === 1 && use && used[use];
  const given = [hint.default, ...samples.map((sample) => own(sample, key))].filter((value) => value != null);
  const type = [isScalar && hint.type, guessed].find((each) => each && !given.some((value) => misfit(value, each, {}))) || anyType;
  const isOptional = hint.isOptional || isTested || uses.has('list') || uses.has('maybe') || samples.some((sample) => own(sample, key) == null);
  return { type, written: printType(type), isRequired: !isOptional, default: hint.default ?? undefined, help: hint.help };
}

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
  /** Those of the values that are for inputs, by the names that they have here. */
  bind(values: JsonObject): JsonObject;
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
    inputs.add(key, key, inputOf(key, uses, hints.get(key) ?? {}, samples));
  }
  let nodes = template.read(reading);

  const trial = new Layout(new Notes(), false, language);
  const bare = trial.turns(nodes, true);
  if (!trial.hasTurn) {
    nodes = nodes.filter(({ kind }) => kind !== 'role');
    if (hasOwnTurn(nodes)) notes.add(undefined, 'A prompt needs a message of the user, so the system text is sent as one.');
    else {
      notes.add(undefined, 'The template has no turn of the user, so an input is sent as one.');
      nodes.push(...askFor(inputs));
    }
  }
  const isBare = ([key, input]: [string, Input]): boolean =>
    key === input.name && input.isRequired && input.default === undefined && !input.help && /^string/.test(input.written!);
  const declares = !trial.isSimple || !!reading.variables.length || ![...inputs.all].every(isBare);
  const inputLines = inputs.write(new TypeWriter(), (message) => notes.add(undefined, message));
  // With no directive, text that was escaped in the original would be taken for a template once more.
  const body = new Layout(notes, declares, language).turns(nodes, !findForeignMark(bare));
  const declarations = declares && (lines([...inputLines, ...reading.variables]) || (/(?<!\\)\{\{/.test(body) && anyName));
  return {
    source: file([template.head, declarations, template.contract, body]),
    bind: (values) =>
      Object.fromEntries(
        Object.entries(values).flatMap(([key, value]) => (inputs.all.has(key) ? [[inputs.all.get(key)!.name, value]] : [])),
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
