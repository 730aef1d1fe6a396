import type { Edit, Range } from '../base/diagnostic.ts';
import { builtinAt, isPromptPath, noFiles } from '../base/files.ts';
import { normalizeSource } from '../base/source.ts';
import { rangeWithin, segmentAt } from '../base/sources.ts';
import { check, type CheckOptions } from '../compiler/check.ts';
import type { Sighting } from '../expression/context.ts';
import { isName } from '../syntax/words.ts';
import { builtinTypes } from '../types/builtin.ts';

export interface Place extends Range {
  file: string;
}

type Use = Place & { shorthand?: true };

/** An input, variable, loop name or type, and everywhere that it stands in one program. */
interface Named {
  name: string;
  isType: boolean;
  declaration: Place;
  uses: Use[];
}

function symbolsOf(source: string, options: CheckOptions): Named[] {
  const seen: { word: Sighting; declared?: Range }[] = [];
  const onSight = (word: Sighting): number =>
    seen.push({ word, declared: word.kind === 'value' ? word.scope.get(word.text) : undefined });
  const program = check(source, { ...options, onSight });
  const placeOf = (range: Range): Place => {
    const segment = segmentAt(program, range.from);
    return { file: segment.path, ...rangeWithin(segment, range) };
  };

  const types = new Map(seen.flatMap(({ word }) => (word.kind === 'type' && word.declares ? [[word.text, word]] : [])));
  const symbols = new Map<number, Named>();
  for (const { word, declared = word.kind === 'type' ? types.get(word.text) : undefined } of seen) {
    // Names of ours, such as `output`, have no declaration in the source.
    if (!declared || declared.to === declared.from) continue;
    const declaration = placeOf(declared);
    const symbol: Named = symbols.get(declared.from) ?? {
      name: word.text,
      isType: word.kind === 'type',
      declaration,
      uses: [declaration],
    };
    symbol.uses.push({ ...placeOf(word), shorthand: word.shorthand });
    symbols.set(declared.from, symbol);
  }
  return [...symbols.values()];
}

function symbolAt(symbols: Named[], file: string, offset: number): Named | undefined {
  return symbols.find(({ uses }) => uses.some((use) => use.file === file && use.from <= offset && offset <= use.to));
}

/** Where the name, file or term at `offset` is defined. */
export function definition(
  source: string,
  offset: number,
  options: CheckOptions & { path: string },
): Place | undefined {
  let found: Place | undefined;
  const isHere = ({ from, to }: Range): boolean => from < to && from <= offset && offset <= to;
  const symbols = symbolsOf(source, {
    ...options,
    onFile: (name, file) => isHere(name) && (found = { file, from: 0, to: 0 }),
    onTerm: (mention, [term]) =>
      isHere(mention) && term && (found = { file: term.file, from: term.from, to: term.from }),
  });
  return symbolAt(symbols, options.path, offset)?.declaration ?? found;
}

export type Renaming = { name: string; edits: Map<string, Edit[]> } | { problem: string };

/** Renames the name at `offset` in every prompt of the workspace that shares it. With no new name, it only finds it. */
export function rename(
  source: string,
  offset: number,
  wanted: string | undefined,
  options: CheckOptions & { path: string },
): Renaming {
  const { path, files: others = noFiles } = options;
  const files = { ...others, read: (file: string) => (file === path ? source : others.read(file)) };
  const own = symbolsOf(source, options);
  const target = symbolAt(own, path, offset);
  if (!target) return { problem: "Put the cursor on the name of an input, a variable, a loop's item or a type." };
  const { name } = target;
  const builtin = target.uses.map(({ file }) => builtinAt(file)).find(Boolean);
  if (builtin)
    return { problem: `The built-in template \`${builtin}\` uses \`${name}\`. Open a copy of it to change that.` };
  if (wanted === undefined || wanted === name) return { name, edits: new Map() };
  if (
    !isName(wanted) ||
    /^(?:output|END|true|false|null|in)$/.test(wanted) ||
    (target.isType && Object.hasOwn(builtinTypes, wanted))
  ) {
    return {
      problem: `\`${wanted}\` cannot be a name. Use letters, digits and \`_\`, and no word that has a meaning of its own.`,
    };
  }

  const programs = [own];
  for (const file of others.list()) {
    const text = file !== path && isPromptPath(file) && others.read(file);
    if (typeof text === 'string' && (text.includes(name) || /@(?:include|extends)/.test(text))) {
      programs.push(symbolsOf(normalizeSource(text), { ...options, path: file, files }));
    }
  }

  // Two prompts that include one file both mean its name, and must change together.
  const keyOf = ({ file, from }: Place): string => `${from} ${file}`;
  const uses = new Map(target.uses.map((use) => [keyOf(use), use]));
  const isShared = (symbol: Named): boolean => symbol.name === name && symbol.uses.some((use) => uses.has(keyOf(use)));
  for (let before = 0; before < uses.size;) {
    before = uses.size;
    for (const symbol of programs.flat().filter(isShared)) for (const use of symbol.uses) uses.set(keyOf(use), use);
  }
  const taken = programs
    .flatMap((symbols) => (symbols.some(isShared) ? symbols : []))
    .find((symbol) => symbol.name === wanted);
  if (taken) return { problem: `\`${wanted}\` is already a name in \`${taken.declaration.file}\`.` };

  const edits = new Map<string, Edit[]>();
  for (const { file, from, to, shorthand } of uses.values()) {
    edits.set(file, [...(edits.get(file) ?? []), { from, to, insert: shorthand ? `${name}: ${wanted}` : wanted }]);
  }
  return { name, edits };
}
