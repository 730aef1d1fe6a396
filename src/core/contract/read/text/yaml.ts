import { isAlias, isMap, isScalar, isSeq, type Node } from 'yaml';
import { parseYamlDocument } from '../../../base/yaml.ts';
import type { Problem } from '../../../base/problem.ts';
import { bounds } from '../bounds.ts';
import type { Reading } from '../candidate.ts';
import type { Loose } from '../loose.ts';
import { failures } from '../messages.ts';

class Unreadable extends Error {}

/** The plainest way to nest too deeply, which gets the refusal that names the limit. */
const deepRun = new RegExp(`(?:[[{]\\s{0,8}|[-?] ){${bounds.depth + 1}}`);

/** Reads YAML with every scalar left as text, so that `NO` and `0150` survive until their types are known. */
export function parseYaml(text: string): Reading | Problem {
  if (text.length > bounds.yamlCharacters) {
    return failures.limit(`more than ${bounds.yamlCharacters.toLocaleString('en')} characters of YAML`);
  }
  if (deepRun.test(text)) return failures.limit(`values nested more than ${bounds.depth} deep`);
  try {
    const document = parseYamlDocument(text, { schema: 'failsafe', single: true });
    const [error] = document.errors;
    if (error) return failures.malformed('YAML', error.message, text.slice(error.pos[0]));
    return { value: convert(document.contents, text), liberties: ['yaml'] };
  } catch (error) {
    if (error instanceof Unreadable) return failures.malformed('YAML', error.message, '');
    throw error;
  }
}

function convert(root: unknown, text: string): Loose {
  const anchors = new Map<string, { value: Loose; size: number }>();
  const unused = new Set<string>();
  let size = 0;
  let aliased = 0;

  function visit(node: unknown, depth: number): Loose {
    if (depth > bounds.depth) throw new Unreadable(`its values are nested more than ${bounds.depth} deep`);
    if (isAlias(node)) {
      const anchor = anchors.get(node.source);
      if (!anchor) throw new Unreadable(`*${node.source} names no anchor`);
      unused.delete(node.source);
      size += anchor.size;
      aliased += anchor.size;
      if (aliased > bounds.aliasedValues) throw new Unreadable('its aliases repeat too much');
      return anchor.value;
    }
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return { kind: 'plain', text: '' };
    checkMarks(node);
    if (
      isScalar(node) &&
      node.type === 'PLAIN' &&
      /\n[ \t]*[-*+•] /.test(text.slice(node.range?.[0], node.range?.[1]))
    ) {
      throw new Unreadable('a list is nested under a line of text');
    }
    const before = size++;
    let value: Loose;
    if (isScalar(node)) {
      value = {
        kind: node.type === 'PLAIN' && !node.tag?.endsWith(':str') ? 'plain' : 'quoted',
        text: node.source ?? '',
      };
    } else if (isSeq(node)) {
      value = { kind: 'list', items: node.items.map((item) => visit(item, depth + 1)) };
    } else {
      value = { kind: 'entries', entries: merged(node.items.map((pair) => entry(pair.key, pair.value, depth + 1))) };
    }
    if (node.anchor) {
      anchors.set(node.anchor, { value, size: size - before });
      unused.add(node.anchor);
    }
    return value;
  }

  function entry(key: unknown, value: unknown, depth: number): [string, Loose] {
    if (!isScalar(key) || key.anchor || key.tag) throw new Unreadable('a key is not text');
    return [key.source ?? '', visit(value, depth)];
  }

  const value = visit(root, 0);
  // An anchor that nothing refers to is a word of the text, as in `&mut T`.
  if (unused.size > 0) throw new Unreadable('text that starts with & must be in quotation marks');
  return value;
}

/** In `Fixes # 42` or `!important`, what YAML calls a comment or a tag may well be text. */
function checkMarks(node: Node): void {
  if (node.tag && !/^tag:yaml\.org,2002:(?:str|int|float|bool|null|seq|map)$/.test(node.tag)) {
    throw new Unreadable('text that starts with ! must be in quotation marks');
  }
  if (!isScalar(node) || node.type !== 'PLAIN' || node.comment === undefined) return;
  const isNoText = /^(?:-?[\d.]+|true|false|null)$/.test(node.source ?? '');
  if (!isNoText || /^[^\s#]/.test(node.comment ?? '')) {
    throw new Unreadable('text that holds # or has a comment after it must be in quotation marks');
  }
}

/** Follows `<<: *defaults`, whose entries yield to those written beside it. */
function merged(entries: [string, Loose][]): [string, Loose][] {
  const keys = new Set(entries.map(([key]) => key));
  if (!keys.has('<<')) return entries;
  return entries.flatMap(([key, value]): [string, Loose][] =>
    key === '<<' && value.kind === 'entries' ? value.entries.filter(([name]) => !keys.has(name)) : [[key, value]],
  );
}
