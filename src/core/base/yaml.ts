// The one way to parse YAML from outside, which the package alone does not do safely.

import { Composer, Document, Parser, visit, YAMLParseError, type CST, type LineCounter } from 'yaml';
import type { Json } from './json.ts';
import { isInexact } from './numbers.ts';

/** The package recurses, and can take the whole process down where it overflows the stack. */
const deepestYaml = 400;
/** Each costs the package an `Error` with its stack, and nobody reads so many. */
const mostStrayTokens = 200;

interface Options {
  lineCounter?: LineCounter;
  merge?: boolean;
  schema?: 'failsafe';
  /** Whether a second document is a fault. Otherwise it is passed over. */
  single?: boolean;
}

/** It keeps what is open on a stack of its own, with the document below and a scalar on top. */
class ShallowParser extends Parser {
  override *next(source: string): Generator<CST.Token, void> {
    yield* super.next(source);
    if (this.stack.length > deepestYaml + 2)
      throw new YAMLParseError(
        [this.offset, this.offset],
        'RESOURCE_EXHAUSTION',
        `It nests more than ${deepestYaml} deep`,
      );
  }
}

function* untilHopeless(tokens: Iterable<CST.Token>): Generator<CST.Token, void> {
  let stray = 0;
  for (const token of tokens) {
    if (token.type === 'error' && ++stray > mostStrayTokens) return;
    yield token;
  }
}

/** Faults are among its `errors`. Of repeated keys the last wins, as looking for them takes quadratic time. */
export function parseYamlDocument(text: string, { lineCounter, single, ...options }: Options = {}): Document {
  const composer = new Composer({ ...options, uniqueKeys: false, logLevel: 'silent' });
  try {
    const tokens = untilHopeless(new ShallowParser(lineCounter?.addNewLine).parse(text));
    const [first, second] = composer.compose(tokens, true, text.length);
    if (single && second)
      first!.errors.push(
        new YAMLParseError([second.range[0], second.range[1]], 'MULTIPLE_DOCS', 'It holds more than one document'),
      );
    return first!;
  } catch (thrown) {
    if (!(thrown instanceof YAMLParseError)) throw thrown;
    return Object.assign(new Document(), { errors: [thrown] });
  }
}

/** A number that cannot be held becomes the text of its digits. */
export function keepDigits(document: Document): Document {
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === 'number' && isInexact(node.source ?? '')) node.value = node.source;
    },
  });
  return document;
}

/** Undefined if an alias leads nowhere, back to itself, or to too much. */
export function jsonOf(document: Document): Json | undefined {
  try {
    return JSON.parse(JSON.stringify(keepDigits(document).toJS())) as Json;
  } catch {
    return undefined;
  }
}
