import type { Json } from '../../base/json.ts';
import { bounds } from './bounds.ts';
import { describeShape } from './fit/expected.ts';
import type { Fitter } from './fit/fitter.ts';
import { soleField } from './fit/reshape.ts';
import { fitScalar } from './fit/scalar.ts';
import { asksFor, formatOf, type Option, type Shape } from './fit/shape.ts';
import type { Loose, Scalar } from './loose.ts';
import { failures } from './messages.ts';
import { failed, fromTrial, type ReadResult } from './result.ts';
import * as cues from './text/cues.ts';
import { unwrap } from './text/markup.ts';

/** A place where the reply says what the value is. */
interface Statement {
  scalar: Scalar;
  value: Json;
  at: number;
  /** On a line of its own, or called the answer: it outweighs values that the rest only mentions. */
  firm: boolean;
}

const doubt =
  /\b(?:not|no|never|neither|nor|cannot|hardly|if|unless|whether|maybe|perhaps|possibly|probably|might|may|could|would be if|either|or|but|although|unclear|unsure|doubt|unlikely|wrong|incorrect|false that|untrue|error|example|about|around|approximately|roughly|least|most|than|opposite|other|default|previous|options?|claims?|says?|thinks?|thought)\b|n['’]t\b|\?/i;
const answerLabel = /\b(?:answer|result|verdict|label|classification|category|output|decision|conclusion)\b|答案/i;
/** Any sentence may end in a number or a date, so its subject must be the sort of thing that was asked for. */
const quantity = /\b(?:total|sum|count|number|amount|value|score|rating|average|price|cost|age|year|date|deadline)\b/i;
const ending = /(?:\b(?:is|are|was|were|be|as|equals)\b:?|[:：=]|是)\s*/gi;
const counted =
  /^there (?:is|are|was|were) (\S+) (?!hundred|thousand|million|billion|trillion|dozen|percent|per\b)\p{Ll}{3,}[\p{L} ]*$/iu;

/** Reads a label, number, date or yes or no that stands alone or is plainly stated in a sentence. */
export function readSentence(text: string, fitter: Fitter): ReadResult | undefined {
  const { shape } = fitter.schema;
  const field = shape.length === 1 ? soleField(shape[0]!) : undefined;
  const options = (field === undefined ? shape : (fitter.schema.field(shape[0]!, field) ?? [])).filter(isNarrow);
  if (options.length === 0 || text.length > bounds.sentenceCharacters) return undefined;

  const statements = findStatements(text, options);
  const corrected = statements.findLastIndex(
    (each, index) => index > 0 && cues.announcesCorrection(text.slice(statements[index - 1]!.at, each.at)),
  );
  const later = statements.slice(Math.max(0, corrected));
  const standing = later.some((each) => each.firm) ? later.filter((each) => each.firm) : later;
  const [first] = standing;
  if (!first) return undefined;
  const isWhole = bare(text) === first.scalar.text;
  if (!isWhole) {
    if (corrected > 0 ? cues.refuses(text) : cues.regrets(text))
      return failed(failures.refusal(describeShape(shape), text));
    const rival =
      standing.find((each) => each.value !== first.value)?.scalar.text ??
      otherMention(corrected > 0 ? text.slice(first.at) : text, options, first);
    if (rival !== undefined) return failed(failures.rivals(first.scalar.text, rival));
    const tail = text.slice(standing.at(-1)!.at + first.scalar.text.length);
    if (cues.withdraws(tail)) return failed(failures.withdrawn(tail));
  }
  const loose: Loose = field === undefined ? first.scalar : { kind: 'entries', entries: [[field, first.scalar]] };
  const isBare = text.trim() === first.scalar.text && field === undefined;
  return fromTrial(
    fitter.trial(loose, shape),
    isBare ? [] : [corrected > 0 ? 'correction' : isWhole ? 'markup' : 'sentence'],
  );
}

/** Few texts fit such an option, so one that does is unlikely to do so by chance. */
function isNarrow(option: Option): boolean {
  if (option.values || formatOf(option) === 'date') return true;
  return !asksFor(option, 'string') && (['integer', 'boolean', 'null'] as const).some((type) => asksFor(option, type));
}

/** A text less its emphasis, heading marks and full stop. */
function bare(text: string): string {
  const stop = /(?<![.\s])(?:[.!。]| \p{Emoji_Presentation})$/u;
  const line = text
    .trim()
    .replace(/^(?:#{1,6}|>) /, '')
    .replace(stop, '');
  const boxed = /^\${0,2}\\boxed\{(?:\\text\{([^{}]*)\}|([^{}]*))\}\${0,2}$/.exec(line);
  const tagged = /^<(\w+)>([^<]*)<\/\1>$/.exec(line);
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

function findStatements(text: string, options: Shape): Statement[] {
  const found: Statement[] = [];
  const state = (written: string, at: number, firm: boolean): boolean => {
    const words = bare(written);
    const value = valueOf(words, options);
    if (value !== undefined)
      found.push({ scalar: { kind: 'plain', text: words }, value, at: Math.max(at, text.indexOf(words, at)), firm });
    return value !== undefined;
  };

  for (const { 0: line, index: lineAt } of text.matchAll(/[^\n]+/g)) {
    // A lone "3." after other lines is a list that was cut off.
    if (/^\d+\.\s*$/.test(line) && /^\d+\. /m.test(text)) continue;
    if (state(line, lineAt, true)) continue;
    const opening = /^([^,.:;!(—–]{1,60}?)(?:[,.:;!]\**\s| ?[(—–]| - )/.exec(line);
    if (
      opening &&
      lineAt === text.search(/\S/) &&
      !/\d|^none$/i.test(opening[1]!) &&
      !/\b(?:but|if|unless|maybe|or)\b|\?/i.test(line)
    ) {
      state(opening[1]!.replaceAll('*', ''), lineAt, false);
    }
    for (const { 0: sentence, index } of line.matchAll(/\S(?:[^.!?。]|[.!?](?![\s*]|$))*[.!?。]*\**/g)) {
      const verb = [...sentence.matchAll(ending)].at(-1);
      const subject = verb ? sentence.slice(0, verb.index) : '';
      if (!verb || doubt.test(subject) || sentence.endsWith('?')) continue;
      const at = lineAt + index + verb.index + verb[0].length;
      const rest = sentence.slice(verb.index + verb[0].length).replace(/^\*\* /, '');
      const unbalanced = rest.split('**').length === 2 ? rest.replace('**', '') : rest;
      const claim = unbalanced.replace(/^(?:clearly|definitely|therefore) /, '').replace(/,? (?:because|since) .*/, '');
      const amount = doubt.test(sentence) ? undefined : counted.exec(bare(sentence).replaceAll('**', ''))?.[1];
      const isFirm = answerLabel.test(subject);
      const isAsked = isFirm || quantity.test(subject) || !/\d/.test(claim) || options.every((option) => option.values);
      if (!(isAsked && state(claim, at, isFirm)) && amount && /\d/.test(amount)) state(amount, at, false);
    }
  }
  return found;
}

/** Another value that the reply names. Against a firm statement, only one that is put forward as a choice counts. */
function otherMention(text: string, options: Shape, statement: Statement): string | undefined {
  const sentences = text.split(/[.!?]\s|\n/);
  const doubtful =
    /\b(?:could|might|may) (?:also |well )?be\b|\b(?:maybe|perhaps|possibly|either|arguably|depend\w*|otherwise|if)\b/i;
  const searched = (statement.firm ? sentences.filter((each) => doubtful.test(each)) : sentences).join('\n');
  const spaced = (words: string): string => ` ${words.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, ' ')} `;
  const rest = spaced(searched).replaceAll(spaced(statement.scalar.text), '  ');
  for (const option of options) {
    const labels = option.values ?? (asksFor(option, 'boolean') ? [true, false] : []);
    const label = labels.find(
      (each) => each !== statement.value && String(each).length > 1 && rest.includes(spaced(String(each))),
    );
    if (label !== undefined) return String(label);
  }
  if (typeof statement.value === 'boolean' || options.every((option) => option.values)) return undefined;
  return searched.replaceAll(statement.scalar.text, '').match(/\d+(?:[.,]\d+)*/)?.[0];
}
