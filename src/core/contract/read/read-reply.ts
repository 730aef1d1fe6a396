import type { Json } from '../../base/json.ts';
import { tryJson } from '../../base/json.ts';
import { attempt, joinJsonLines, type Attempt } from './attempts.ts';
import { bounds } from './bounds.ts';
import { isProblem, type Candidate } from './candidate.ts';
import { choose } from './choose.ts';
import { describeShape } from './fit/expected.ts';
import { Fitter, TooMuchWork } from './fit/fitter.ts';
import { asksFor, isAny, isFreeText, Schema, SchemaError } from './fit/shape.ts';
import { isScalar } from './loose.ts';
import { failures } from './messages.ts';
import { readFiles } from './read-files.ts';
import { readSentence } from './read-sentence.ts';
import { readJsonScalar, readPlainText } from './read-text.ts';
import { Relevance } from './relevance.ts';
import { failed, fromTrial, withLiberty, type ReadResult } from './result.ts';
import { regrets } from './text/cues.ts';
import { findData } from './text/find-data.ts';
import { findOutlines } from './text/find-outlines.ts';
import { withoutReasoning } from './text/reasoning.ts';
import { parseYaml } from './text/yaml.ts';

export { codeBlocks, type CodeBlock } from './code-blocks.ts';
export { readCode } from './read-code.ts';
export { readPartial } from './read-partial.ts';
export type { ReadResult } from './result.ts';

export interface ReadOptions {
  /** The form that the model was asked for, so reading it is no liberty. JSON unless told. */
  format?: 'json' | 'yaml';
}

const schemas = new WeakMap<object, Schema>();

/**
 * Reads a model's reply as a value of a JSON Schema. It forgives form, and records each liberty; it never invents,
 * drops or guesses content. What it learns of a schema is kept, so do not change one after passing it.
 */
export function readReply(reply: string, schema: object, options: ReadOptions = {}): ReadResult {
  if (reply.length > bounds.replyCharacters) return failed(failures.tooLong());
  const { text, reasoning, unfinished } = withoutReasoning(reply);
  if (unfinished) return failed(failures.cutOff('its reasoning'));
  const budget = { steps: bounds.fitSteps + bounds.fitStepsPerCharacter * reply.length, depth: 0 };
  try {
    const isYaml = options.format === 'yaml';
    const fitter = new Fitter(prepared(schema), budget);
    let result = readAnswer(text, fitter, isYaml);
    // Only as a last resort, since the layer may be part of a string.
    const inner = result.ok ? text : withoutLayer(text);
    if (inner !== text) result = withLiberty(readAnswer(inner, fitter, isYaml), 'markup');
    if (isYaml) result.fixes = result.fixes.filter(({ code }) => !/^(?:yaml|markdown-list|labelled-lines)$/.test(code));
    return reasoning.length > 0 ? withLiberty(result, 'reasoning') : result;
  } catch (error) {
    if (error instanceof SchemaError) return failed(failures.schema(error.message));
    if (error instanceof TooMuchWork)
      return failed(failures.limit('too many ways to fit its type, or too deep a value'));
    throw error;
  }
}

function prepared(source: object): Schema {
  if (typeof source === 'boolean') return new Schema(source);
  if (typeof source !== 'object' || source === null) throw new SchemaError('it is not an object');
  let schema = schemas.get(source);
  if (!schema) schemas.set(source, (schema = new Schema(source as Json)));
  return schema;
}

function wantsFiles(schema: Schema): boolean {
  const items = schema.shape.filter((option) => asksFor(option, 'array')).flatMap((option) => schema.item(option, 0));
  return items.some(({ fields }) => fields.has('path') && fields.has('content'));
}

function readAnswer(untrimmed: string, fitter: Fitter, isYaml: boolean): ReadResult {
  const { shape } = fitter.schema;
  const text = untrimmed.trim();
  if (text === '') return failed(failures.empty(describeShape(shape)));
  const takesText = shape.some(isFreeText);
  const takesData = shape.some((option) => isAny(option) || asksFor(option, 'object') || asksFor(option, 'array'));

  const scalar = readJsonScalar(text, fitter);
  if (scalar && (scalar.ok || !takesText || text.startsWith('"'))) return scalar;
  if (takesText && !takesData) return readPlainText(text, fitter);
  const files = wantsFiles(fitter.schema) && !/^[{[]/.test(text) ? readFiles(text, fitter) : undefined;
  if (files) return files;
  const document = isYaml ? readYamlDocument(text, fitter) : undefined;
  if (document) return document;

  // Where anything would fit, a Markdown list or a line with a colon is too weak a sign of data.
  const takesOutlines = takesData && !takesText && (isYaml || !shape.some(isAny));
  const attempts = findAttempts(untrimmed, fitter, takesOutlines);
  if (!Array.isArray(attempts)) return attempts;
  const relevant = attempts.filter((each) => each.relevant);
  if (relevant.length > 0 && (takesData || relevant.some((each) => !each.inline))) {
    return choose(attempts, untrimmed, describeShape(shape));
  }
  if (takesText) return readPlainText(text, fitter);
  const data = attempts.findLast((each) => each.form !== 'outline' && !each.inline);
  const stated = data?.to === untrimmed.trimEnd().length ? undefined : readSentence(text, fitter);
  if (stated) return stated;
  if (relevant.length > 0) return choose(attempts, untrimmed, describeShape(shape));
  const fail = regrets(text.slice(0, bounds.cueCharacters)) ? failures.refusal : failures.noValue;
  return data?.result ?? failed(fail(describeShape(shape), text));
}

/** A reply that is a YAML document from its first line to its last. */
function readYamlDocument(text: string, fitter: Fitter): ReadResult | undefined {
  if (!/^(?:---|#|- |[^\s:]+:\s)/.test(text) || /^```/m.test(text)) return undefined;
  const reading = parseYaml(`${text}\n`);
  if (isProblem(reading) || isScalar(reading.value)) return undefined;
  const result = fromTrial(fitter.trial(reading.value, fitter.schema.shape), []);
  return result.ok ? result : undefined;
}

/** JSON and fenced data come first. Lists and tables count only where there is none, or where it is a part of them. */
function findAttempts(text: string, fitter: Fitter, takesOutlines: boolean): Attempt[] | ReadResult {
  const relevance = new Relevance(fitter.schema);
  const fit = (candidate: Candidate): Attempt => attempt(candidate, text, fitter, relevance);
  const found = findData(text);
  if (isProblem(found)) return failed(found);
  const data = joinJsonLines(found, text, fitter).map(fit);
  if (!takesOutlines || data.some((each) => each.relevant && !each.inline)) return data;

  const lines = findOutlines(text);
  if (isProblem(lines)) return data.some((each) => each.relevant) ? data : failed(lines);
  const within = (inner: Candidate, outer: Candidate): boolean => inner.from >= outer.from && inner.from < outer.to;
  const outlines = lines
    .filter((outline) => !data.some((each) => each.from < outline.from && within(outline, each)))
    .map(fit)
    .filter((each) => each.relevant);
  const holds = (outline: Attempt, inner: Attempt): boolean => {
    if (!within(inner, outline)) return false;
    const { value, result } = outline;
    if (!value) return inner.value?.kind === 'list' && inner.to < outline.to;
    // In `Result: {…}` the label only introduces the value, even if a field has that name.
    if (value.kind === 'entries' && value.entries.length === 1 && !result.ok) return false;
    return relevance.ownsLines(value);
  };
  const free = data.filter((each) => !outlines.some((outline) => holds(outline, each)));
  if (outlines.length === 0 || free.some((each) => each.relevant)) return free;
  return [...outlines, ...free.filter((each) => !outlines.some((outline) => within(each, outline)))].sort(
    (a, b) => a.from - b.from,
  );
}

/** The start of JSON that is written as the inside of a string: `{\"name\": …`. */
const escapedData = /^\s*(?:[{[](?:\s|\\n)*){1,3}\\"/;

/** Takes off a layer that hides data: a Markdown block quote around the whole reply, or one round of escapes. */
function withoutLayer(text: string): string {
  if (!escapedData.test(text)) return /^[^>\n]/m.test(text.trim()) ? text : text.replace(/^> ?/gm, '');
  return (tryJson(`"${text.trim()}"`) as string | undefined) ?? text;
}
