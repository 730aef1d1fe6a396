import type { Range } from '../../base/diagnostic.ts';
import { within, type Line } from './lines.ts';
import { bold, bullet, plain } from './markup.ts';
import { topicOf, type Topic } from './outline.ts';

/** Lines that belong together: prose, or a bold name or a label with what follows it. */
export interface Paragraph extends Range {
  /** `break` is a rule, a table, a comment or code. */
  kind: 'prose' | 'name' | 'avoid' | 'definition' | 'label' | 'break';
  line: number;
  /** What stands between the marks of a bold name, less a colon. */
  name: Range;
  /** The end of the name or the label, with its colon or dash. */
  leadTo: number;
  value: Range;
  /** The bullet and the separator, which the terms of one file share. */
  style: string;
  /** Set on a label such as `**Applies when:**`. */
  topic?: Topic;
  lines: Line[];
}

type Opening = Pick<Paragraph, 'kind' | 'name' | 'leadTo' | 'style' | 'topic'>;

const boldName = new RegExp(
  `^${bold}(?: ?[(（](?:[^()（）]|\\([^()]*\\)){0,200}[)）]| / \\*\\*[^*]+\\*\\*)*(\\s*[:：]|\\s*[—–]+|\\s+--?(?=\\s|$))?`,
);
const label = /^([*_]{0,2})([\p{L}'’ ]{2,30})(?:[:：]\1|\1 ?[:：]|(?<=[^ ])\1(?<=[*_])(?=\s*$))/u;
const avoid =
  /^(((aliases|terms|words|synonyms) to )?avoid( using| saying)?|aliases|do(n['’]| no)t (use|say)|[eé]vit[ae]r|vermeiden|避免)$/i;
const inlineAvoid = /(?<=\s)([*_]{0,2})(?:Avoid|Aliases to avoid)(?::\1|\1:)/;

/** What a line opens, and how many of its characters that takes. */
export function opening(text: string): Opening {
  const marker = bullet.exec(text)?.[0];
  const start = marker?.length ?? text.length - text.trimStart().length;
  const rest = text.slice(start);
  const nameless = (kind: Paragraph['kind'], length = 0, topic?: Topic): Opening => ({
    kind,
    name: { from: start, to: start },
    leadTo: start + length,
    style: '',
    topic,
  });
  if (/^[-*_]{3,}$/.test(text.replace(/\s/g, ''))) return nameless('break');

  const [lead = '', marks, word = ''] = label.exec(rest) ?? [];
  const topic = word && topicOf(word);
  if (avoid.test(word)) return nameless('avoid', lead.length);
  if (/^definition$/i.test(word)) return nameless('definition', lead.length);
  if (topic && topic !== 'other') return nameless('label', lead.length, topic);
  if (marks?.length === 1 || /^(see also|related terms|last updated)$/i.test(word))
    return nameless('label', lead.length);

  const [found, , inner = '', separator] = boldName.exec(rest) ?? [];
  const unescaped = inner.replace(/\\./g, '__');
  const colon = /[:：]$/.test(unescaped) ? 1 : 0;
  const name = { from: start + 2, to: start + 2 + inner.length - colon };
  const standsAlone = found && !marker && !rest.slice(found.length).trim() && !/[.!?。]$/.test(unescaped);
  if (!found || !(colon || separator || standsAlone) || !plain(text.slice(name.from, name.to)))
    return nameless('prose');
  return {
    kind: 'name',
    name,
    leadTo: colon ? name.to + 3 : start + found.length,
    style: `${marker ? '-' : ''}${colon ? ':*' : (separator?.trim() ?? '')}`,
  };
}

export function readParagraphs(lines: readonly Line[]): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let previous = '';
  for (const line of lines) {
    const { text, from, to } = line;
    const before = previous;
    previous = text.trimEnd();
    if (!previous && !line.hidden) continue;
    const last = paragraphs.at(-1);
    if (line.hidden && last?.lines[0]!.hidden) {
      last.to = to;
      continue;
    }
    const { kind, name, leadTo, style, topic } = opening(line.hidden ? '---' : text);
    if (last && last.kind !== 'break' && kind !== 'break' && continues(last, line, kind, before, text.slice(leadTo))) {
      const isFirst = last.value.from === last.value.to;
      const colon = isFirst ? (/^\s*:(?=\s|$)/.exec(text)?.[0].length ?? 0) : 0;
      const added = within(line, colon);
      if (colon) last.leadTo = from + colon;
      last.value = { from: isFirst ? added.from : last.value.from, to: added.to };
      last.to = to;
      last.lines.push(line);
    } else {
      const value = within(line, kind === 'prose' ? 0 : leadTo);
      const placed = { from: from + name.from, to: from + name.to };
      paragraphs.push({
        style,
        topic,
        kind,
        from,
        to,
        line: line.line,
        name: placed,
        leadTo: from + leadTo,
        value,
        lines: [line],
      });
    }
    splitAtAvoid(paragraphs, line);
  }
  return paragraphs;
}

/** `before` is the line above, and `after` what follows the name or label that this line starts with. */
function continues(last: Paragraph, { text }: Line, kind: Paragraph['kind'], before: string, after: string): boolean {
  const isEmpty = last.value.from === last.value.to;
  const first = last.lines[0]!.text;
  if (bullet.test(text)) {
    const isUnder = !bullet.test(first) || text.search(/\S/) > first.search(/\S/);
    const inList = isEmpty || (last.lines.length > 1 && bullet.test(last.lines.at(-1)!.text));
    if (last.topic) return isUnder && (kind === 'prose' || kind === 'name');
    if (last.kind === 'avoid') return isUnder && inList && (kind === 'prose' || kind === 'name');
    return kind === 'prose' && isUnder && (!!before || isEmpty);
  }
  if (kind === 'prose') return !!before || (isEmpty && (!bullet.test(first) || /^\s/.test(text)));
  if (kind !== 'name' || !before || isEmpty) return false;
  // A line that was wrapped may happen to start in bold. The line above it then breaks off in mid-sentence.
  const breaksOff = before.length > 50 && /(,|\s(an?|the|of|to|by|in|for|and|or|with|one|each|its))$/.test(before);
  return breaksOff || (last.kind === 'prose' && !!after.trim() && !/[.!?:。：)]$/.test(before));
}

/** Makes a paragraph of an `_Avoid_:` that follows a definition on its line. */
function splitAtAvoid(paragraphs: Paragraph[], line: Line): void {
  const last = paragraphs.at(-1)!;
  const found = last.kind !== 'avoid' && !last.topic && inlineAvoid.exec(line.text);
  if (!found || line.from + found.index < last.value.from) return;
  const end = found.index + found[0].length;
  paragraphs.push({
    ...last,
    kind: 'avoid',
    from: line.from + found.index,
    leadTo: line.from + end,
    value: within(line, end),
    lines: [line],
  });
  last.to = within(line, 0, found.index).to;
  last.value = { from: Math.min(last.value.from, last.to), to: last.to };
}
