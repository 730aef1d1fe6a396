import type { Problem } from '../../../base/problem.ts';
import { lineEndAt } from '../../../base/source.ts';
import { bounds } from '../bounds.ts';
import { isProblem, type Candidate, type Reading } from '../candidate.ts';
import { failures } from '../messages.ts';
import { matchAt, skipSpace, startsLine } from './cursor.ts';
import { fenceAt, type Fence } from './fences.ts';
import { readLabelledLines } from './find-outlines.ts';
import { parseJson, parseWholeJson, type ParsedJson } from './json.ts';
import { parseYaml } from './yaml.ts';

/** The start of something that is meant as JSON, unlike `{name}` or `[sic]`. */
const meantAsJson =
  /(?:[[［]\s*)*(?:[{｛]\s*(?:["'“‘]|\/[/*]|[\p{L}_$][\p{L}\p{N}_$]*"?\s*[:：]|$)|[[［]\s*(?:["'“‘]|\/[/*]|-?[\d.]+\s*(?:,|$)|(?:true|false|null|True|False|None)\b|$|\[\s*[\]\d-]|\{\s*\}))/uy;
/** Fences whose content is searched like any other text. */
const dataLanguages = /^(?:json\w*|geojson|ndjson|text|txt|plain|plaintext|markdown|md|output|answer|xml|)$/;
const assignment =
  /^\s*(?:(?:export\s+)?(?:const|let|var)\s+|export\s+default\s+|return\s+)?(?:[\w.$]+(?::[^=\n]{1,80})?\s*=\s*)?/;
/** A last line of code that shows the value and cannot change it. */
const printing =
  /\r?\n(?:\r?\n)?(?:p?print|console\.log)\((?:\w+|(?:json\.dumps|JSON\.stringify)\(\w+(?:, [\w=]+){0,3}\))\);?$/;

export function looksLikeJson(text: string, at: number): boolean {
  return !isQuotedBracket(text, at) && matchAt(meantAsJson, text.slice(at, at + bounds.lookahead), 0) !== null;
}

/** A bracket that the prose speaks of: the "{" sign. */
function isQuotedBracket(text: string, at: number): boolean {
  return matchAt(/(?<=(["'`])[{[]?)[{[]{1,2}"?\1(?![\p{L}\p{N}])|(?<=[“‘][{[]?)[{[]{1,2}[”’]/uy, text, at) !== null;
}

/** Finds the JSON values and YAML blocks of a reply, whole or broken. None lies within another. */
export function findData(text: string): Candidate[] | Problem {
  const found: Candidate[] = [];
  const landmarks = /[{[｛［]|^[ \t]*(?:```|~~~)/gm;
  let work = bounds.passes * text.length + bounds.lookahead;
  for (let mark = landmarks.exec(text); mark; mark = landmarks.exec(text)) {
    const from = mark.index;
    if (mark[0].length > 1) {
      const language = matchAt(/[`~]*[ \t]*([\w+#-]*)[ \t]*(\S?)/y, text, landmarks.lastIndex)!;
      const isData = dataLanguages.test(language[1]!.toLowerCase()) || language[2] === '{' || language[2] === '[';
      const fence = isData ? undefined : fenceAt(text, from);
      if (!fence) continue;
      const candidate = fromFence(fence);
      if (candidate) found.push(candidate);
      landmarks.lastIndex = fence.to;
      continue;
    }
    if (isQuotedBracket(text, from)) continue;
    const parsed = parseJson(text, from);
    if (parsed.stop?.kind === 'too-deep') return failures.limit(`values nested more than ${bounds.depth} deep`);
    work -= parsed.work;
    if (work < 0) return failures.limit('too many brackets that open no value');
    const candidate = fromJson(text, from, parsed, found.at(-1));
    if (candidate) found.push(candidate);
    landmarks.lastIndex = candidate?.to ?? (parsed.stop ? from + 1 : parsed.at);
  }
  return found;
}

function fromJson(text: string, from: number, parsed: ParsedJson, previous?: Candidate): Candidate | undefined {
  const { value, stop, at } = parsed;
  const before = text.slice(Math.max(0, from - 24), from);
  if (before.endsWith(':-')) return undefined;
  const gap = previous && from - previous.to < 8 ? text.slice(previous.to, from) : undefined;
  const isNextValue = gap !== undefined && /^[\s,;+]*(?:and |or )?$/.test(gap);
  const opensLine =
    startsLine(text, from) || (isNextValue && !previous?.inline) || /(?:```\w*|<\w+>)[ \t]*$/.test(before);
  if (value && !stop && !continues(text, at)) {
    const inline = !opensLine || !matchAt(/[ \t\r,;.]*(?:\n|$|```|<\/|\/\/|\{|\[(?!\d+\]))/y, text, at);
    if (inline && !isNextValue && value.kind === 'list' && isPartOfProse(text, from, at, before)) return undefined;
    if (isAside(text, from, at)) return undefined;
    const reading: Reading = { value, liberties: [...parsed.liberties] };
    return { from, to: at, form: 'json', inline, readings: [() => reading] };
  }
  // A list of bare words that spans lines may hold real values, which must not be taken for the whole.
  if (!looksLikeJson(text, from) && !(opensLine && (stop?.kind === 'cut-off' || matchAt(/.[ \t\r]*\n/y, text, from)))) {
    return undefined;
  }
  const near = text.slice(at, at + bounds.lookahead);
  const problem =
    stop?.kind === 'cut-off'
      ? failures.cutOff('its JSON value')
      : failures.malformed('JSON', stop?.kind === 'malformed' ? stop.reason : 'more follows its closing bracket', near);
  return { from, to: endOfBroken(text, from, at), form: 'json', inline: !opensLine, readings: [], problem };
}

/** Whether a value was closed too early, as in `{"a": 1}, "b": 2}` or by a bracket within a sloppy string. */
function continues(text: string, end: number): boolean {
  if (skipSpace(text, end) === text.length) return false;
  const ahead = text.slice(end, end + bounds.lookahead);
  return /^[\s}\]]*,?\s*["'][^"'\n]*["']\s*:|^\s*,\s*(?:["'\d]|\w+\s*:)[^{[\n]*[}\]]|^[^{[\n]*["']\s*[}\]]|^[^\s{["'][^{[\n]*",\s*"/.test(
    ahead,
  );
}

/** `[No response]`, or an empty pair of brackets that a sentence goes on after. */
function isAside(text: string, from: number, to: number): boolean {
  if (to === from + 2) return matchAt(/[`*]*,? +(?!since|because|as )\p{Ll}/uy, text, to) !== null;
  return matchAt(/\[(?!(?:[Tt]rue|[Ff]alse|null|None)\])\p{L}[^,"'\n[\]]*\]/uy, text, from) !== null;
}

/** A citation, link, checkbox, index or aside such as `[sic]`. */
function isPartOfProse(text: string, from: number, to: number, before: string): boolean {
  if (/[\w\])]$/.test(before) || text[to] === '(' || text[to] === '[') return true;
  const inside = text.slice(from + 1, to - 1);
  if (/^[ xX]$/.test(inside)) return true;
  if (inside === '' || /["'“‘{[]/.test(inside)) return false;
  if (/^\d+$/.test(inside) && matchAt(/,? +\p{Ll}/uy, text, to)) return true;
  const isLastSentence = /(?:^|[.!] )[`*]*$/.test(before) && matchAt(/[`*.\s]*$/y, text, to);
  if (isLastSentence && inside.includes(',')) return false;
  const isAnnounced = /(?:[:：=]|\b(?:is|are|be|get|gives|returns|or))[\s*`]*$/.test(before);
  const isSource = /\b(?:sources?|references?|refs?|citations?|see)\W*$/i.test(before);
  return isSource || !isAnnounced;
}

/** Where a broken value seems to end: at the bracket that balances it, or else at a fence or a new paragraph. */
function endOfBroken(text: string, from: number, stoppedAt: number): number {
  const marks = /[{[]|[}\]]|\n[ \t]*```|\n\r?\n(?=\p{L})/gu;
  marks.lastIndex = from;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0].length === 1) depth += '{['.includes(mark[0]) ? 1 : -1;
    if (mark.index < stoppedAt - 1) continue;
    if (mark[0].length > 1) return Math.max(mark.index, from + 1);
    if (depth <= 0) return mark.index + 1;
  }
  return text.length;
}

/** YAML, or code that is nothing but one literal. Brackets within any other code are no answer. */
function fromFence(fence: Fence): Candidate | undefined {
  const place = { from: fence.from, to: fence.to, form: 'fenced', inline: false } as const;
  if (fence.language === 'yaml' || fence.language === 'yml') {
    // YAML has no closing bracket, so only its fence shows that it is whole.
    if (!fence.closed) return { ...place, readings: [], problem: failures.cutOff('its YAML') };
    return { ...place, readings: [() => fenced(readYaml(fence.content))] };
  }
  if (/^(?:think|reason|thought|scratch)/.test(fence.language)) return undefined;
  let start = 0;
  while (matchAt(/[ \t]*(?:\/\/|#)/y, fence.content, start)) start = lineEndAt(fence.content, start) + 1;
  const literal = fence.content
    .slice(start)
    .trim()
    .replace(assignment, '')
    .replace(printing, '')
    .replace(/(?: as const)?;?$/, '');
  if (!/^[{[]/.test(literal)) return undefined;
  const parsed = parseWholeJson(literal);
  if (parsed) return { ...place, readings: [() => fenced({ value: parsed.value, liberties: [...parsed.liberties] })] };
  const problem = fence.closed
    ? failures.malformed('code', 'it is not one plain value', literal)
    : failures.cutOff('its value');
  return looksLikeJson(literal, 0) ? { ...place, readings: [], problem } : undefined;
}

function readYaml(content: string): Reading | Problem {
  const reading = parseYaml(`${content}\n`);
  return isProblem(reading) && reading.code === 'malformed' ? (readLabelledLines(content) ?? reading) : reading;
}

function fenced(reading: Reading | Problem): Reading | Problem {
  return isProblem(reading) ? reading : { ...reading, liberties: ['fence', ...reading.liberties] };
}
