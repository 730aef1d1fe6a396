import type { Json } from '../../base/json.ts';
import { answerName } from './answer-names.ts';
import { bounds } from './bounds.ts';
import { describeShape } from './fit/expected.ts';
import type { Fitter } from './fit/fitter.ts';
import { soleField } from './fit/reshape.ts';
import { fitScalar } from './fit/scalar.ts';
import { asksFor, formatOf, type Option, type Shape } from './fit/shape.ts';
import type { Loose } from './loose.ts';
import { failures, type Liberty } from './messages.ts';
import { failed, fromTrial, type ReadResult } from './result.ts';
import { formsFor, type Form } from './statements.ts';
import * as cues from './text/cues.ts';
import { matchAt, startsLine } from './text/cursor.ts';
import { unwrap } from './text/markup.ts';
import * as stance from './text/stance.ts';

/** A sentence that says what the value is. */
interface Statement {
  words: string;
  value: Json;
  from: number;
  to: number;
  firm: boolean;
}

const clauseEnd = /[ \t]*$|[.!,;:](?:\s|$)|。| ?[(—]| [-–] | (?:because|since|as) /my;

/** Reads a label, number, date or yes or no that stands alone, or in prose of a form known to affirm it. */
export function readSentence(reply: string, fitter: Fitter): ReadResult | undefined {
  const { shape } = fitter.schema;
  const field = shape.length === 1 ? soleField(shape[0]!) : undefined;
  const options = (field === undefined ? shape : (fitter.schema.field(shape[0]!, field) ?? [])).filter(isNarrow);
  if (options.length === 0 || reply.length > bounds.sentenceCharacters) return undefined;
  const read = (words: string, liberties: Liberty[]): ReadResult => {
    const scalar: Loose = { kind: 'plain', text: words };
    const loose: Loose = field === undefined ? scalar : { kind: 'entries', entries: [[field, scalar]] };
    return fromTrial(fitter.trial(loose, shape), liberties);
  };
  const whole = bare(reply.replace(/^(?:#{1,6}|>) |^```\w*\n(.*)\n```$/, '$1'));
  if (valueOf(whole, options) !== undefined)
    return read(whole, whole === reply && field === undefined ? [] : ['markup']);

  const text = reply.replace(/\*\*|\r/g, '');
  const name = answerName(options, field);
  const statements = findStatements(text, options, formsFor(name, field));
  const corrected = statements.findLastIndex(
    (each, index) => index > 0 && cues.announcesCorrection(text.slice(statements[index - 1]!.to, each.to)),
  );
  const later = statements.slice(Math.max(0, corrected));
  const standing = later.some((each) => each.firm) ? later.filter((each) => each.firm) : later;
  const [first] = standing;
  if (!first) return undefined;
  if (corrected > 0 ? cues.refuses(text) : cues.regrets(text))
    return failed(failures.refusal(describeShape(shape), text));
  const rival =
    standing.find((each) => each.value !== first.value)?.words ??
    later.find((each) => each.from > first.from && each.value !== first.value)?.words ??
    otherMention(corrected > 0 ? text.slice(first.from) : text, options, first);
  if (rival !== undefined) return failed(failures.rivals(first.words, rival));
  const last = standing.at(-1)!;
  if (cues.withdraws(text.slice(last.to))) return failed(failures.withdrawn(text.slice(last.to)));
  return isAffirmed(last, text, name) ? read(first.words, [corrected > 0 ? 'correction' : 'sentence']) : undefined;
}

/** Few texts fit such an option, so one that does is unlikely to do so by chance. */
function isNarrow(option: Option): boolean {
  if (option.values || formatOf(option) === 'date') return true;
  return !asksFor(option, 'string') && (['integer', 'boolean', 'null'] as const).some((type) => asksFor(option, type));
}

/** A text less its emphasis and full stop. An emoji stays unless it is a face or a tick, since ❌ may deny it. */
function bare(text: string): string {
  const stop = /(?<![.\s])(?:[.!。]| [✅\u{1F600}-\u{1F643}])$/u;
  const line = text.trim().replace(stop, '');
  const boxed = /^\${0,2}\\boxed\{(?:\\text\{([^{}]*)\}|([^{}]*))\}\${0,2}$/.exec(line);
  const tagged = /^<(answer|result|output|response|label|category|verdict)>([^<]*)<\/\1>$/i.exec(line);
  return unwrap(boxed?.[1] ?? boxed?.[2] ?? tagged?.[2] ?? line).replace(stop, '');
}

function valueOf(text: string, options: Shape): Json | undefined {
  if (text === '' || text.length > bounds.lookahead) return undefined;
  for (const option of options) {
    const value = fitScalar({ kind: 'plain', text }, option)?.value;
    if (value !== undefined && (typeof value !== 'string' || option.values || /^\d{4}-\d\d-\d\d$/.test(value)))
      return value;
  }
  return undefined;
}

function findStatements(text: string, options: Shape, forms: Form[]): Statement[] {
  /** The longest value that starts here and is followed by `after`, and then by the end of a clause. */
  function valueAt(at: number, after: RegExp | undefined): Omit<Statement, 'from' | 'firm'> | undefined {
    const line = matchAt(/[^\n]{0,100}/y, text, at)![0];
    for (let end = at + line.length; end > at; end--) {
      if (after && !matchAt(after, text, end)) continue;
      const to = after?.lastIndex ?? end;
      if (/[\s.!]/.test(text[to - 1]!) || !matchAt(clauseEnd, text, to)) continue;
      const words = bare(text.slice(at, end));
      const value = valueOf(words, options);
      if (value !== undefined) return { words, value, to };
    }
    return undefined;
  }

  function statementAt(from: number): Statement | undefined {
    for (const { before, after, firm } of forms) {
      const found = matchAt(before, text, from) && valueAt(before.lastIndex, after);
      if (found) return { ...found, from, firm };
    }
    const found = startsLine(text, from) ? valueAt(from, undefined) : undefined;
    if (!found) return undefined;
    if (matchAt(/[.!。]? *$/my, text, found.to)) return { ...found, from, firm: true };
    // A number that opens a line of words may number it, and "None" may begin any sentence.
    return from === 0 && !/\d|^none$/i.test(found.words) ? { ...found, from, firm: false } : undefined;
  }

  const starts = text.matchAll(/(?<=^[ \t]{0,8}(?:#{1,6} )?|[.!?] |。)(?!#)\S/gm);
  return [...starts].flatMap(({ index }) => statementAt(index) ?? []);
}

/** Whether what stands around a statement leaves it as the reply's own. */
function isAffirmed({ words, value, from, to, firm }: Statement, text: string, name: string): boolean {
  const [lead, tail] = [text.slice(0, from), text.slice(to)];
  const isQuoted = lead.split(/["“”]/).length % 2 === 0;
  // A lone "3." after other lines is a list that was cut off.
  const isItem = /^\d+\.\s*$/.test(text.slice(from)) && /^\d+\. /m.test(lead);
  if (isQuoted || isItem) return false;
  const before = cues.lastSentence(lead.replace(/#+ $/, ''));
  // A line of working may lack its full stop. Only a value that is called the answer can follow one.
  const followsWorking = firm && !text.startsWith(words, from) && !/[:：]$/.test(before) && !stance.disowns(before);
  if (!stance.leadsToAnswer(lead, name) && !followsWorking) return false;
  if (!firm && (stance.wavers(lead) || stance.disowns(before))) return false;
  const isReopened = (sentence: string): boolean =>
    typeof value !== 'boolean' && mentions(sentence, words) && (stance.denies(sentence) || stance.wavers(sentence));
  return stance.explains(tail, /^(?:yes|no)$/i.test(words)) && !stance.sentencesOf(tail).some(isReopened);
}

function spaced(words: string): string {
  return ` ${words.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, ' ')} `;
}

function mentions(text: string, words: string): boolean {
  return spaced(text).includes(spaced(words));
}

/** Another value that the reply names. Against a firm statement, only one that is put forward as a choice counts. */
function otherMention(text: string, options: Shape, { words, value, firm }: Statement): string | undefined {
  const searched = firm ? stance.sentencesOf(text).filter(stance.wavers).join('\n') : text;
  const rest = spaced(searched).replaceAll(spaced(words), '  ');
  for (const option of options) {
    const labels = option.values ?? (asksFor(option, 'boolean') ? [true, false] : []);
    const label = labels.find((each) => each !== value && String(each).length > 1 && mentions(rest, String(each)));
    if (label !== undefined) return String(label);
  }
  if (typeof value === 'boolean' || options.every((option) => option.values)) return undefined;
  return searched.replaceAll(words, '').match(/\d+(?:[.,]\d+)*/)?.[0];
}
