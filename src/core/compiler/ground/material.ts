// What a grounded answer starts from: the author's prompt, the documents, and the request without them.

import { isObject, type Json } from '../../base/json.ts';
import { asOneText } from '../../base/message.ts';
import { Indexes } from '../../claims/documents.ts';
import { requestName } from '../../claims/references.ts';
import type { LoadedDocument } from '../../claims/report.ts';
import { unknown } from '../../expression/evaluate.ts';
import { arePassages, type Passage } from '../../text/search/passage.ts';
import { typesWithin } from '../../types/shared.ts';
import type { Program } from '../program.ts';
import { prepare, type Prepared, type CompileEnvironment } from '../render.ts';
import type { Documents } from '../rendering/documents.ts';
import type { GivenInputs } from '../rendering/inputs.ts';

/** `sent` is what a model is shown of it, if not all. */
export type Source = LoadedDocument & { sent?: string };

export interface Material {
  /** The file as it would be without `@ground`. */
  own: Prepared;
  request: string;
  /** Absent while an input is missing. */
  documents?: Source[];
  /** Shared by every check of the claims, so that a document is indexed once for them all. */
  indexes: Indexes;
  /** The names that hold no text, unless another does. */
  empty: string[];
}

export function materialOf(program: Program, inputs: GivenInputs, environment: CompileEnvironment): Material {
  const plain = { ...program, flow: undefined, ground: undefined };
  const { names } = program.ground!;
  const own = prepare(plain, inputs, environment);
  const { messages } = prepare(withholding(plain, names), inputs, environment).rendering;
  const request = asOneText(messages.filter(({ role }) => role !== 'system'));

  const indexes = new Indexes();
  const values = names.map((name) => own.contract?.values?.get(name));
  if (values.some((value) => value === undefined || value === unknown)) return { own, request, indexes, empty: [] };
  const found = names.flatMap((name, index) => documentsIn(values[index] as Json, name, own.documents));
  const documents = namedApart(found.filter(({ text }) => text.trim()));
  return { own, request, documents, indexes, empty: documents.length ? [] : names };
}

/** In this program those names have no value, nor has what is worked out from them, so placeholders stay as written. */
function withholding(program: Program, names: readonly string[]): Program {
  const { inputs, types, main } = program;
  const isInput = (name: string): boolean => inputs.some((input) => input.name === name);
  // A variable may hold part of any document.
  const sources = names.every(isInput)
    ? []
    : inputs.filter(({ type }) => typesWithin([type], types).some(({ kind }) => /^(document|audio)$/.test(kind)));
  const withheld = [...names, ...sources.map(({ name }) => name)];
  const variables = [
    ...withheld.map((name) => ({ name })),
    ...main.body.variables.filter(({ name }) => !withheld.includes(name)),
  ];
  return { ...program, main: { ...main, body: { ...main.body, variables } } };
}

/** One file goes by the author's name for it, and each of several by its path or its `source`. */
function documentsIn(value: Json, name: string, documents: Documents, isPart = false): Source[] {
  if (arePassages(value)) return documentsBehind(value, name, documents);
  if (Array.isArray(value)) return value.flatMap((item) => documentsIn(item, name, documents, true));
  if (isObject(value) && typeof value.text === 'string')
    return [{ name: typeof value.source === 'string' && value.source ? value.source : name, text: value.text }];
  if (typeof value !== 'string') return value === null ? [] : [{ name, text: JSON.stringify(value, null, 2) }];
  const members = documents.membersOf(value) ?? [{ path: undefined, text: value }];
  return members.map(({ path, text }) => ({ name: ((isPart || members.length > 1) && path) || name, path, text }));
}

/** Only the passages are sent, but a quote is shown in its whole file. */
function documentsBehind(passages: Passage[], name: string, documents: Documents): Source[] {
  return [...new Set(passages.map(({ file }) => file))].map((path) => {
    const own = passages.filter(({ file }) => file === path).sort((a, b) => a.line - b.line);
    const sent = own.map(({ source, text }) => `[${source}]\n${text}`).join('\n\n');
    const whole = path === null ? undefined : documents.open(path);
    const [member] = whole && 'members' in whole ? whole.members : [];
    return { name: path ?? name, text: sent, ...member, sent };
  });
}

function namedApart(documents: Source[]): Source[] {
  const taken = new Set([requestName]);
  const repeats = new Map<string, number>();
  return documents.map((document) => {
    let { name } = document;
    while (taken.has(name)) {
      repeats.set(document.name, (repeats.get(document.name) ?? 1) + 1);
      name = `${document.name} (${repeats.get(document.name)})`;
    }
    taken.add(name);
    return { ...document, name };
  });
}
