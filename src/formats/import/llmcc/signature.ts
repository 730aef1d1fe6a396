// As much of TypeScript as a function's signature needs. What is not understood is `any`.

import { own } from '../../../core/base/json.ts';
import {
  anyType,
  boolType,
  listOf,
  nullType,
  numberType,
  stringType,
  type Field,
  type Type,
} from '../../../core/types/type.ts';

export interface Signature {
  name: string;
  parameters: Field[];
  returns?: Type;
}

const token = /(?:\s+|\/\/.*|\/\*[^]*?(?:\*\/|$))*("[^"\n]*"|'[^'\n]*'|=>|\.\.\.|[\p{L}\p{N}_$.]+|[^])?/uy;
const functionHead =
  /\b(?:function[\s*]+([\p{L}\p{N}_$]+)\s*|(?:const|let)\s+([\p{L}\p{N}_$]+)\s*=\s*(?:async\s*)?)(?:<[^<>()]*>\s*)?\(/u;
const declaration = /\b(?:interface\s+([\w$]+)\s*(?=\{)|type\s+([\w$]+)\s*=)/g;
const scalars = {
  string: stringType,
  String: stringType,
  Date: stringType,
  number: numberType,
  bigint: numberType,
  boolean: boolType,
  null: nullType,
  undefined: nullType,
};
const deepest = 32;
/** Types that name each other twice over would grow without bound when written out. */
const mostTokens = 20_000;

/** Reads the signatures of a file, with the types that it declares. */
export function signatureReader(text: string): (code: string) => Signature | undefined {
  const declared = new Map(
    [...text.matchAll(declaration)].map((found) => [found[1] ?? found[2]!, found.index + found[0].length]),
  );
  return (code) => {
    const head = functionHead.exec(code);
    if (!head) return undefined;
    const reader = new TypeReader(code, head.index + head[0].length, { text, declared, within: [], tokens: 0 });
    const parameters = reader.fields(')', 0);
    return { name: head[1] ?? head[2]!, parameters, returns: reader.skips(':') ? reader.type(0) : undefined };
  };
}

interface Surroundings {
  text: string;
  /** Where each named type's definition starts. */
  declared: ReadonlyMap<string, number>;
  /** The named types that are being read. */
  within: string[];
  tokens: number;
}

class TypeReader {
  private next = '';

  constructor(
    private readonly code: string,
    private at: number,
    private readonly file: Surroundings,
  ) {
    this.take();
  }

  private take(): string {
    const taken = this.next;
    token.lastIndex = this.at;
    this.next = this.file.tokens++ < mostTokens ? (token.exec(this.code)?.[1] ?? '') : '';
    this.at = token.lastIndex;
    return taken;
  }

  skips(wanted: string): boolean {
    return this.next === wanted && Boolean(this.take());
  }

  /** Passes all up to one of these marks that is within no brackets. */
  private skipTo(...marks: string[]): void {
    for (let depth = 0; this.next && (depth > 0 || !marks.includes(this.next));) {
      const mark = this.take();
      depth += Number('([{'.includes(mark)) - Number(')]}'.includes(mark));
    }
  }

  /** Parameters, or an object's members. */
  fields(closing: string, depth: number): Field[] {
    const fields = new Map<string, Field>();
    while (this.next && !this.skips(closing)) {
      if (this.skips(',') || this.skips(';') || this.skips('readonly') || this.skips('...')) continue;
      const isNamed = !'[{'.includes(this.next);
      if (!isNamed) this.skipTo(':', ',', closing);
      const name = isNamed ? this.take().replace(/^["']|["']$/g, '') : 'input';
      let optional = this.skips('?');
      const type = this.skips(':') ? this.type(depth + 1) : anyType;
      if (this.next === '=') optional = true;
      if (/^[^\p{L}_$"']/u.test(this.next)) this.skipTo(',', ';', closing);
      if (isNamed || closing === ')') fields.set(name, { name, optional, type });
    }
    return [...fields.values()];
  }

  type(depth: number): Type {
    if (depth > deepest) return anyType;
    const options: Type[] = [];
    this.skips('|');
    do {
      let type = this.single(depth);
      for (let level = depth; this.skips('['); type = ++level > deepest ? anyType : listOf(type)) this.take();
      options.push(type);
    } while (this.skips('|'));
    if (options.some(({ kind }) => kind === 'any')) return anyType;
    return options.length > 1 ? { kind: 'union', options } : options[0]!;
  }

  private single(depth: number): Type {
    this.skips('readonly');
    const word = this.take();
    if (word === '{') return { kind: 'object', fields: this.fields('}', depth) };
    if (word === '(' || word === '[') {
      const [inner, closing] = [this.type(depth + 1), word === '(' ? ')' : ']'];
      const isAlone = this.next === closing;
      this.skipTo(closing);
      this.take();
      return word === '[' ? listOf(anyType) : isAlone ? inner : anyType;
    }
    if (/^["']./.test(word)) return { kind: 'literal', value: word.slice(1, -1) };
    if (/^(\d{1,15}|true|false)$/.test(word)) return { kind: 'literal', value: JSON.parse(word) as number | boolean };
    if (!this.skips('<')) return own(scalars, word) ?? this.named(word, depth);
    const given: Type[] = [];
    do given.push(this.type(depth + 1));
    while (this.skips(','));
    this.skips('>');
    if (/^(Array|ReadonlyArray|Set)$/.test(word)) return listOf(given[0]!);
    if (/^(Record|Map)$/.test(word)) return { kind: 'map', value: given[1] ?? anyType };
    return /^(Promise|Readonly)$/.test(word) ? given[0]! : anyType;
  }

  private named(name: string, depth: number): Type {
    const { text, declared, within } = this.file;
    const start = declared.get(name);
    if (start === undefined || within.includes(name)) return anyType;
    within.push(name);
    const type = new TypeReader(text, start, this.file).type(depth + 1);
    within.pop();
    return type;
  }
}
