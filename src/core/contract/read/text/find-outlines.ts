import type { Problem } from '../../../base/problem.ts';
import { bounds } from '../bounds.ts';
import type { Candidate, Reading } from '../candidate.ts';
import type { Loose } from '../loose.ts';
import { failures } from '../messages.ts';
import { signsOff } from './cues.ts';
import { parseWholeJson } from './json.ts';
import { cell, unwrap } from './markup.ts';
import { readTable, startsTable } from './table.ts';
import { parseYaml } from './yaml.ts';

const bullet = /^(?:[-*+•]|\d{1,6}[.)])(?:[ \t]+|$)/;
const label =
  /^(?:\*\*([^*:：]{1,60})(?:[:：]\*\*|\*\*[:：])|("[^"]{1,60}"|[\p{L}\p{N}_$`][\p{L}\p{M}\p{N}_$`. /()-]{0,59})(?::(?=\s|$)|：))[ \t]*/u;
/** A line of an object whose braces were left out. Read as `name: value`, its value would keep the marks and the comma. */
const jsonMember = /^(?:"[^"]+": *(?:"[^"]*"|[\w.-]+),(?: *"|$)|\w+: *(["']).*\1,$)/;
/** What may be a second field on the line of the first: `size: 4, colour: red`. */
const furtherField = /[,;] \w+: /;

/** Finds what is set out in lines: Markdown lists and tables, `name: value` lines, and YAML without a fence. */
export function findOutlines(text: string): Candidate[] | Problem {
  const raw = text.split('\n');
  const lines = raw.map((line) => line.trimEnd());
  const found: Candidate[] = [];
  let fenced = false;
  for (let first = 0, from = 0; first < lines.length;) {
    const line = lines[first]!;
    const isTable = startsTable(line, lines[first + 1]);
    const end = isTable ? tableEnd(lines, first) : outlineEnd(lines, first);
    const next = Math.max(end, first + 1);
    let to = from;
    for (let index = first; index < next; index++) to += raw[index]!.length + 1;
    if (end > first) {
      if (found.length === bounds.outlines) return failures.limit(`more than ${bounds.outlines} separate lists`);
      const indent = indentOf(line);
      const run = lines.slice(first, end).map((each) => each.slice(Math.min(indent, indentOf(each))));
      const read = isTable ? readTable(run) : readOutline(run, lines[end]);
      const isCut = fenced && lines.slice(end).every((each) => each === '');
      const result = isCut ? { readings: [], problem: failures.cutOff('its fenced block') } : read;
      const after = isTable ? undefined : lines.slice(end).find((each) => each !== '');
      const following = after && !/^\s*<\//.test(after) && !(fenced && /^\s*```/.test(after)) ? after : undefined;
      found.push({ from, to: Math.min(to - 1, text.length), form: 'outline', inline: false, following, ...result });
    } else if (/^\s*```/.test(line)) {
      fenced = !fenced;
    }
    first = next;
    from = to;
  }
  return found;
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

function tableEnd(lines: string[], first: number): number {
  let end = first + 2;
  while (lines[end]?.includes('|')) end++;
  return end;
}

/** A line such as "Here is the record:" introduces; it is no key. */
function isKey(line: string): boolean {
  const found = label.exec(line);
  if (!found) return false;
  const words = (found[1] ?? found[2]!).trim().split(' ').length;
  return (
    !/\. /.test(found[0]) &&
    words <= (found[0].length === line.length ? 2 : 5) &&
    !/^(?:here|sure)\b.*[ :]$/i.test(line)
  );
}

/** The line after the last of the outline that starts at `first`; `first` itself if none does. */
function outlineEnd(lines: string[], first: number): number {
  const indent = indentOf(lines[first]!);
  const opening = lines[first]!.slice(indent);
  const isList = bullet.test(opening);
  if (!isList && !isKey(opening)) return first;
  let end = first + 1;
  let takesItems = isList || /:\**$/.test(opening);
  for (let index = end; index < lines.length; index++) {
    const line = lines[index]!;
    if (line === '') continue;
    if (indentOf(line) <= indent) {
      const content = line.trimStart();
      if (bullet.test(content) ? !takesItems : isList || !isKey(content)) break;
      takesItems = bullet.test(content) || /:\**$/.test(content);
    }
    end = index + 1;
  }
  return end;
}

function readOutline(run: string[], following: string | undefined): Pick<Candidate, 'readings' | 'problem'> {
  const lines = run.filter((line) => line !== '');
  const isList = bullet.test(lines[0]!);
  const problem = doubt(lines, following, isList);
  if (problem) return { readings: [], problem };

  if (!isList && lines.some((line) => jsonMember.test(line))) return { readings: [() => withBraces(run)] };

  if (lines.length > 1 && lines.every((line, index) => line.endsWith(',') === index < lines.length - 1)) {
    return {
      readings: [],
      problem: failures.malformed('list', 'a comma may end a line or belong to its value', lines[0]!),
    };
  }

  const asWritten = (): Reading | Problem => parseYaml(`${run.map(asYaml).join('\n')}\n`);
  const items = lines.filter((line) => bullet.test(line.trimStart()));
  const contents = items.map((line) => line.trimStart().replace(bullet, ''));
  const isFlat =
    items.every((line) => indentOf(line) === indentOf(items[0]!)) &&
    lines.every((line) => bullet.test(line.trimStart()) || (label.test(line) && !/ # |: +(?:[|>&]|\*\w+$)/.test(line)));
  if (!isFlat) return { readings: [asWritten] };

  // Markdown's reading keeps each line whole, where YAML's would take `#` and `*` for its own marks.
  const list: Reading = {
    value: { kind: 'list', items: isList ? contents.map(cell) : [] },
    liberties: ['markdown-list'],
  };
  const asMarkdown = (): Reading | Problem => (isList ? list : labelled(lines));
  if (!contents.some((text) => label.test(text))) return { readings: [asMarkdown] };
  const asFields = isList && contents.every((text) => label.test(text)) ? [() => labelled(contents)] : [];
  return { readings: [...asFields, asWritten, asMarkdown] };
}

function withBraces(lines: string[]): Reading | Problem {
  const members = lines.join('\n');
  if (members.endsWith(',')) return failures.cutOff('its object');
  const parsed = parseWholeJson(`{${members}}`);
  if (!parsed) return failures.malformed('JSON', 'it has no braces', members);
  return { value: parsed.value, liberties: ['labelled-lines', ...parsed.liberties] };
}

/** Reads a text that is only `name: value` lines, which YAML rejects when a value has a colon of its own. */
export function readLabelledLines(text: string): Reading | Problem | undefined {
  const lines = text.trim().split(/\r?\n/);
  const isPlain = (line: string): boolean =>
    isKey(line) && !furtherField.test(line) && /^[\p{L}\p{N}][^#]*$/u.test(line.replace(label, ''));
  return lines.every(isPlain) ? labelled(lines) : undefined;
}

/** Why an outline may not be all there is. */
function doubt(lines: string[], following: string | undefined, isList: boolean): Problem | undefined {
  if (following && !/^\s*(?:```|~~~|<\/|---|\.\.\.$)/.test(following) && !signsOff(following)) {
    return failures.malformed('list', 'a line may or may not belong to the one before it', following);
  }
  if (/^\s*(?:[-*+•]|\d+[.)])\s*(?:\.\.\.|…|etc\.?)?$/.test(lines.at(-1)!) || (isList && following?.trim() === '...')) {
    return failures.cutOff('its list');
  }
  const last = lines.at(-1)!.trimStart().replace(bullet, '').replace(label, '');
  return isLeftOpen(last) ? failures.cutOff('a value') : undefined;
}

function isLeftOpen(value: string): boolean {
  if (value.startsWith('"')) return value.replace(/\\./g, '').split('"').length % 2 === 0;
  return /^(?:'[^']*|\[[^\]]*|\{[^}]*)$/.test(value);
}

function labelled(lines: string[]): Reading | Problem {
  if (lines.length === 1 && furtherField.test(lines[0]!)) {
    return failures.malformed('list', 'one line may hold several fields', lines[0]!);
  }
  const entries: [string, Loose][] = [];
  for (const line of lines) {
    const found = label.exec(line);
    const last = entries.at(-1);
    if (last && (!found || bullet.test(line))) {
      if ('text' in last[1] && last[1].text === '') last[1] = { kind: 'list', items: [] };
      if (last[1].kind !== 'list') return failures.malformed('list', 'an item belongs to no list', line);
      last[1].items.push(cell(line.trimStart().replace(bullet, '')));
    }
    if (!found || (last && bullet.test(line))) continue;
    const written = line.slice(found[0].length);
    const value = cell(written);
    // Only YAML knows its own quoting, as in `'it''s'`.
    if (written.startsWith("'") && written.includes("''")) return parseYaml(lines.join('\n'));
    entries.push([unwrap(found[1] ?? found[2]!), value]);
  }
  return { value: { kind: 'entries', entries }, liberties: ['labelled-lines'] };
}

/** Rewrites a Markdown bullet and a bold label as YAML, keeping the line's columns. Indented lines may be a block's text. */
function asYaml(line: string): string {
  return line
    .replace(/^(?:[*+•]|\d{1,6}[.)])(?= )/, (mark) => '-'.padEnd(mark.length))
    .replace(/^([ -]*)\*\*([^*:]{1,60})(?::\*\*|\*\*:)/, '$1$2:');
}
