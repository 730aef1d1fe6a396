import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Scalar,
  visit,
  type Document,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { isObject, type Json } from '../../../core/base/json.ts';
import { limits } from '../../../core/base/limits.ts';
import { keepDigits, parseYamlDocument } from '../../../core/base/yaml.ts';
import type { Note } from '../importer.ts';

export type Path = readonly (string | number)[];

export interface Comment {
  /** The line that it ends, or else the next one with content. */
  about: number;
  text: string;
}

export interface Yaml {
  value: Json;
  comments: Comment[];
  /** Of the deepest part of the path that is there. */
  lineOf(path: Path): number;
}

const mostFaults = 50;

interface Parsed {
  source: string;
  lineCounter: LineCounter;
  document: Document;
}

function parse(source: string): Parsed {
  const lineCounter = new LineCounter();
  return { source, lineCounter, document: parseYamlDocument(source, { lineCounter, merge: true, single: true }) };
}

/** What is copied from a web page has no-break spaces, which YAML would take for part of a key. */
function withPlainSpaces(source: string): string {
  return source.replace(/^[ \u00a0]*(?:-[ \u00a0]+)?(?:\w+:\u00a0)?/gm, (start) => start.replaceAll('\u00a0', ' '));
}

/** YAML forbids indenting with tabs, but editors do it. */
function parseAnyhow(source: string): Parsed {
  let best = parse(source);
  // More than one width may parse. Spaces that were left over are fewer than a tab stands for.
  const widths = /^\t+ {4}/m.test(source) ? [8, 4, 2] : /^\t+ {2}/m.test(source) ? [4, 2, 8] : [2, 4, 8];
  for (const width of /^ *\t/m.test(source) ? widths : []) {
    if (best.document.errors.length === 0) break;
    const other = parse(source.replace(/^[ \t]+/gm, (margin) => margin.replaceAll('\t', ' '.repeat(width))));
    if (other.document.errors.length < best.document.errors.length) best = other;
  }
  return best;
}

/** The commonest fault is a text that needed quotes, for a colon or a template in it. */
function withQuotes(parsed: Parsed, notes: Note[]): Parsed {
  const { source, document, lineCounter } = parsed;
  if (document.errors.length === 0) return parsed;
  const lines = source.split('\n');
  const mended = [...new Set(document.errors.map(({ pos }) => lineCounter.linePos(pos[0]).line))].filter((line) => {
    const [, key, value] = /^( *(?:- )?\w+: +)((?:\{\{|[^\s"'[{|>&]).*)$/.exec(lines[line - 1] ?? '') ?? [];
    return value && /: |^\{\{|^[@`%]/.test(value) && (lines[line - 1] = key + JSON.stringify(value.trimEnd()));
  });
  const other = mended.length ? parse(lines.join('\n')) : parsed;
  if (other.document.errors.length >= document.errors.length) return parsed;
  for (const line of mended) notes.push({ line, message: 'This value needs quotes in YAML, and is read as text.' });
  return other;
}

function commentsIn(source: string): Comment[] {
  const comments: Comment[] = [];
  let [line, contentLine, placed, isScalarNext] = [1, 0, 0, false];
  for (const token of new Lexer().lex(source)) {
    if (token.startsWith('#') && !isScalarNext) {
      comments.push({ about: contentLine === line ? line : Infinity, text: token.replace(/^#+ ?/, '') });
    } else if (/[^\s\p{Cc}]/u.test(token)) {
      for (; placed < comments.length; placed++) comments[placed]!.about = Math.min(comments[placed]!.about, line);
      contentLine = line;
    }
    isScalarNext = token === '\x1f';
    line += token.split('\n').length - 1;
  }
  return comments;
}

export function readYaml(text: string, notes: Note[]): Yaml {
  const { source, document, lineCounter } = withQuotes(parseAnyhow(withPlainSpaces(text)), notes);
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  const faults = new Map(document.errors.toReversed().map(({ pos, message }) => [lineAt(pos[0]), message]));
  for (const [line, message] of [...faults].reverse().slice(0, mostFaults))
    notes.push({ line, message: `The YAML is broken here, and what follows may be misread: ${message}.` });

  const anchors = new Map<string, Scalar | YAMLMap | YAMLSeq>();
  visit(document, {
    Node(_, node) {
      if (node.anchor && !isAlias(node)) anchors.set(node.anchor, node);
      // To YAML, a template with no quotes is a map in a map.
      const written = isMap(node) && node.flow && node.range ? source.slice(node.range[0], node.range[1]) : '';
      return /^\{\{[^{}]+\}\}$/.test(written) ? Object.assign(new Scalar(written), { range: node.range }) : undefined;
    },
    Alias(_, alias) {
      const { source: name, range } = alias;
      const anchored = anchors.get(name);
      if (anchored) {
        // Left to itself it searches all the anchors for each alias. It still counts them, against a file that explodes.
        const resolve = alias.resolve.bind(alias);
        alias.resolve = (whole, context) =>
          context ? resolve(whole, { ...context, aliasResolveCache: [anchored] }) : anchored;
        return undefined;
      }
      notes.push({ line: lineAt(range?.[0]), message: `\`*${name}\` names no anchor, and is kept as text.` });
      return new Scalar(`*${name}`);
    },
  });

  const indexes = new Map<object, Map<unknown, { key: unknown; value: unknown }>>();
  function lineOf(path: Path): number {
    let node: unknown = document.contents;
    let mark = node;
    for (const step of path) {
      if (isMap(node) && !indexes.has(node))
        indexes.set(node, new Map(node.items.map((pair) => [isScalar(pair.key) && String(pair.key.value), pair])));
      const pair = isMap(node) ? indexes.get(node)!.get(step) : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      mark = pair?.key ?? node ?? mark;
    }
    return lineAt(isNode(mark) ? mark.range?.[0] : 0);
  }
  const maxAliasCount = Math.max(100, limits.sourceCharacters / source.length);
  const value = JSON.parse(JSON.stringify(keepDigits(document).toJS({ maxAliasCount }) ?? null)) as Json;
  return { value, comments: commentsIn(source), lineOf };
}

export function mapOf(value: Json | undefined): Record<string, Json> {
  return isObject(value) ? value : {};
}

/** One value counts as a list of one. */
export function listOf(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : value == null ? [] : [value];
}

export function textOf(value: Json | undefined): string {
  return typeof value === 'string' ? value : value == null ? '' : JSON.stringify(value);
}
