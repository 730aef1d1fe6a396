// Expectations and rules as promptfoo's assertions.

import { isObject, type Json, type JsonObject } from '../../core/base/json.ts';
import type { Expression } from '../../core/syntax/ast.ts';

/** The value of a name other than `output`, if it is known before the call. */
export type Known = (name: string) => Json | undefined;

/** JSON in which promptfoo's Nunjucks finds nothing to fill in. */
export function inertJson(value: Json): string {
  return JSON.stringify(value).replace(/"(?:[^"\\]|\\.)*"/g, (text) =>
    text.replace(/\{(?=[{%#])|(?<=#)\}/g, (brace) => (brace === '{' ? '\\u007b' : '\\u007d')),
  );
}

/** Text as a Nunjucks template that gives it. */
export function inertText(text: string): string {
  return text.replace(/\{(?=[{%#]|$)|#(?=\})|^(?:file|package)(?=:)/g, (mark) => `{{ "${mark}" }}`);
}

const functions: Record<string, string> = {
  abs: 'Math.abs',
  floor: 'Math.floor',
  ceil: 'Math.ceil',
  keys: 'Object.keys',
  values: 'Object.values',
};

/** JavaScript has these too, but to another effect. */
const falseFriends = /^(sort|toSorted|reverse)$/;

/** Ends the writing of an expression that JavaScript has no words for. */
class Unwritable {}

function javaScript(node: Expression, known: Known, locals: readonly string[]): string {
  const write = (part: Expression): string => javaScript(part, known, locals);
  const operand = (part: Expression): string =>
    /^(binary|conditional|unary|object)$/.test(part.kind) ? `(${write(part)})` : write(part);
  switch (node.kind) {
    case 'literal':
      return inertJson(node.value);
    case 'regex':
      return `new RegExp(${inertJson(node.pattern)}, "${node.flags}${/\\p\{/i.test(node.pattern) && !node.flags.includes('u') ? 'u' : ''}")`;
    case 'name': {
      if (locals.includes(node.name)) return node.name;
      const value = known(node.name);
      if (value === undefined) throw new Unwritable();
      return isObject(value) || typeof value === 'number' ? `(${inertJson(value)})` : inertJson(value);
    }
    case 'list':
      return `[${node.items.map(write).join(', ')}]`;
    case 'object':
      return `{ ${node.entries.map(({ key, value }) => `${inertJson(key.text)}: ${write(value)}`).join(', ')} }`;
    case 'member':
      return `${operand(node.object)}${node.safe ? '?.' : '.'}${node.property.text}`;
    case 'index':
      return `${operand(node.object)}${node.safe ? '?.' : ''}[${write(node.index)}]`;
    case 'call': {
      const { callee } = node;
      const name = callee.kind === 'name' ? functions[callee.name] : write(callee);
      if (!name || (callee.kind === 'member' && falseFriends.test(callee.property.text))) throw new Unwritable();
      return `${name}(${node.args.map(write).join(', ')})`;
    }
    case 'arrow': {
      const names = node.parameters.map(({ text }) => text);
      const body = javaScript(node.body, known, [...locals, ...names]);
      return `(${names.join(', ')}) => ${node.body.kind === 'object' ? `(${body})` : body}`;
    }
    case 'unary':
      return node.operator + operand(node.operand);
    case 'conditional':
      return `${operand(node.test)} ? ${write(node.then)} : ${write(node.otherwise)}`;
    case 'binary': {
      const { left, right, operator } = node;
      if (!/^[=!]==?$/.test(operator)) return `${operand(left)} ${operator} ${operand(right)}`;
      const literal = [left, right].find((side) => side.kind === 'literal');
      const sign = `${operator[0]}=${literal?.value === null ? '' : '='}`;
      if (literal) return `${operand(left)} ${sign} ${operand(right)}`;
      // Lists and objects are equal by their content, in whatever order the fields stand.
      const sorted = '(_, v) => v?.constructor === Object ? Object.fromEntries(Object.entries(v).sort()) : v ?? null';
      return `[${write(left)}, ${write(right)}].map((side) => JSON.stringify(side, ${sorted})).reduce((a, b) => a ${sign} b)`;
    }
  }
}

/** For a test of the reply, which is JSON if `isData`. Nothing, if only Parlance can work it out. */
export function assertionOf(test: Expression, known: Known, isData: boolean): JsonObject | undefined {
  const [text] = test.kind === 'call' ? test.args : [];
  if (!isData && test.kind === 'call' && text?.kind === 'literal' && typeof text.value === 'string' && text.value) {
    const { callee } = test;
    const isOfOutput = callee.kind === 'member' && callee.object.kind === 'name' && callee.object.name === 'output';
    if (isOfOutput && callee.property.text === 'includes') return { type: 'contains', value: inertText(text.value) };
  }
  try {
    const code = javaScript(test, known, ['output']);
    // promptfoo takes a number for a score, and refuses a text.
    const isBoolean = test.kind === 'binary' && /^[=!<>]/.test(test.operator);
    const value = isBoolean ? code : `Boolean(${code})`;
    return { type: 'javascript', value, ...(isData && { transform: 'JSON.parse(output)' }) };
  } catch (thrown) {
    if (thrown instanceof Unwritable) return undefined;
    throw thrown;
  }
}
