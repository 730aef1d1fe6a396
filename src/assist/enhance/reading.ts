// All that Enhance finds in a prompt, before it decides on anything.

import type { Range } from '../../core/base/diagnostic.ts';
import { Reporter } from '../../core/base/reporter.ts';
import type { Program } from '../../core/compiler/program.ts';
import type { DirectiveNode, Item } from '../../core/syntax/ast.ts';
import { isContent, readLines } from '../../core/syntax/lines.ts';
import { placeholdersOf } from '../../core/syntax/plain-text.ts';
import { isName } from '../../core/syntax/words.ts';
import { findMaterial, hasFrontMatter, type Material } from '../rough/material.ts';
import { taskKinds, writeConstraint } from './kinds.ts';
import { sentencesOf, type Sentence } from './sentences.ts';

export interface Analysis {
  source: string;
  program: Program;
  /** The file's own outermost directives. */
  own: DirectiveNode[];
  /** Those at any depth, of its templates and included files too. */
  all: { name: string; args: string }[];
  declaresNames: boolean;
  sentences: Sentence[];
  pasted: Material[];
  /** Those of `pasted` that can become inputs, each under a name that is free. */
  liftable: Material[];
  /** An opening sentence that says who the model is. */
  role?: Range;
  /** It is a long set of rules, whose author has thought of the general advice. */
  isManual: boolean;
}

export const askForSources =
  '@constraint Name the source of each claim of fact. Where you know of none, say so rather than invent one.';

const ourLines = new Set([askForSources, ...taskKinds.map(writeConstraint)]);
const longestRequest = 150;
const opensRole =
  /^(?:You are|You['’]re|Act as|I want you to act as) (?:an?|the|my|our) [^\n:"{}]{3,300}?[a-z)]{2}[.!](?= +\p{Lu}| *\n|$)/u;

export function read(source: string, program: Program): Analysis {
  const items = readLines(source, new Reporter());
  const own = items.filter((item) => item.kind === 'directive');
  const all = program.segments
    .filter(({ path }) => path === program.path || path.endsWith('.parl'))
    .flatMap((segment) => directivesIn(readLines(program.source, new Reporter(), segment)))
    .map(({ name, args }) => ({ name, args: program.source.slice(args.from, args.to) }));
  const has = (...names: string[]): boolean => all.some(({ name }) => names.includes(name));
  const declaresNames = has('input', 'var', 'for');

  const pasted = findMaterial(source);
  const isOurs = (line: string): boolean => ourLines.has(line) || line.startsWith('@step ');
  const sentences = sentencesOf(source, items, pasted, isOurs);
  const ownWords = sentences.reduce((sum, { text }) => sum + text.split(' ').length, 0);
  const headings = sentences.filter(({ text }) => /^#+ /.test(text)).length;

  // A new input would be missing from each case and example, and `output` cannot be declared.
  const isFixed = has('case', 'cases', 'example') || (!declaresNames && placeholdersOf(source).includes('output'));
  const taken = all.filter(({ name }) => /^(?:input|var|type)$/.test(name)).map(({ args }) => args.split(/[^\w]/)[0]!);
  const movable = pasted.filter(({ from, to }) => canMove(source.slice(from, to), declaresNames));
  const first = items.find(isContent);
  const role = first?.kind === 'text' && !has('role') && opensRole.exec(source.slice(first.from, first.to + 1))?.[0];
  return {
    source,
    program,
    own,
    all,
    declaresNames,
    sentences,
    pasted,
    liftable: isFixed ? [] : named(movable, [...taken, ...program.inputs.map(({ name }) => name)], source),
    role:
      role && pasted.every(({ from }) => from > first.from + role.length)
        ? { from: first.from, to: first.from + role.length }
        : undefined,
    isManual: ownWords > longestRequest || headings > 2 || hasFrontMatter(source),
  };
}

function directivesIn(items: readonly Item[]): DirectiveNode[] {
  return items.flatMap((item) => (item.kind === 'directive' ? [item, ...directivesIn(item.block)] : []));
}

/** Not with an expression in it, which a value would not have read, nor with a fence that says more than its language. */
function canMove(written: string, declaresNames: boolean): boolean {
  const saysMore = /^\s*[`~]{3,}(?![`~]| *(?:[a-z][a-z\d]*(?:\+\+|#)?)? *\n)/i.test(written);
  return !saysMore && !(declaresNames && /(?<!\\)\{\{/.test(written));
}

/** The name is also that of the tags around the value, so it carries a fence's language to the model. */
function named(pieces: readonly Material[], taken: readonly string[], source: string): Material[] {
  const used = new Set(taken);
  return pieces.flatMap((piece) => {
    const language = piece.language?.toLowerCase().replace('++', 'pp').replace('#', 'sharp');
    const stem = language && language !== piece.name && isName(language) ? `${language}_${piece.name}` : piece.name;
    // The prompt may speak of its own tags by their name.
    if (used.has(stem) && source.startsWith(`<${stem}>`, piece.from)) return [];
    let name = stem;
    for (let count = 2; used.has(name); count++) name = `${stem}${count}`;
    used.add(name);
    return { ...piece, name };
  });
}
