import type { Attempt } from './attempts.ts';
import { bounds } from './bounds.ts';
import { fingerprint, sameValue } from './loose.ts';
import { failures } from './messages.ts';
import { failed, withLiberty, type ReadResult } from './result.ts';
import * as cues from './text/cues.ts';
import { admitsOmission, promisedItems } from './text/omissions.ts';
import { presents } from './text/stance.ts';

interface Contender extends Attempt {
  /** The prose between the attempt before and this one. */
  lead: string;
  /** The prose puts it forward as an answer. */
  isPresented: boolean;
}

/**
 * Picks the answer among a reply's values, which are in order. One that the prose does not put forward is never the
 * answer, though it may be its rival. All that are left must fit, and agree.
 */
export function choose(attempts: Attempt[], text: string, expected: string): ReadResult {
  const placed = (attempt: Attempt, index: number, among: Attempt[]): Contender => {
    const lead = text.slice(Math.max(among[index - 1]?.to ?? 0, attempt.from - bounds.cueCharacters), attempt.from);
    const tail = after(attempt, text, among[index + 1]);
    // In "No matches: []", the denial is the answer.
    const isNothing = attempt.result.ok && isEmpty(attempt.result.value);
    return { ...attempt, lead, isPresented: presents(attempt, isNothing ? lead.replace(/\bno\b/gi, '') : lead, tail) };
  };
  const all = attempts.filter((each) => each.relevant).map(placed);
  const corrected = all.findLastIndex((each, index) => index > 0 && replaces(each, all[index - 1]!));
  const standing = withoutAsides(all.slice(Math.max(0, corrected)), all[corrected], after(all.at(-1)!, text));
  const first = standing[0]!;

  const failure = standing.findLast((each) => !each.result.ok);
  if (failure || !first.result.ok) return (failure ?? first).result;
  const { value } = first.result;
  const rival = standing.find(({ result }) => result !== first.result && result.ok && !sameValue(result.value, value));
  if (rival) return failed(failures.rivals(written(first, text), written(rival, text)));

  const tail = after(standing.at(-1)!, text);
  if (cues.withdraws(tail)) return failed(failures.withdrawn(tail));
  if (onlyAccompaniesRefusal(first, isEmpty(value), tail)) return failed(failures.refusal(expected, text));
  if (Array.isArray(value) && isPartial(first, value.length, tail)) return failed(failures.cutOff('its list'));
  const isCorrection =
    corrected > 0 && !first.inline && !cues.announcesIllustration(first.lead) && !cues.rejects(first.lead);
  if (!isCorrection && !standing.some((each) => each.isPresented))
    return failed(failures.notPresented(expected, written(first, text)));
  const second = attempts
    .map(placed)
    .find((each) => !each.relevant && isSecondValue(each, corrected > 0 ? first.from : 0));
  const other = second ? written(second, text) : adjacentScalar(first, tail);
  if (other !== undefined) return failed(failures.rivals(written(first, text), other));

  let result: ReadResult = first.result;
  if (corrected > 0) result = withLiberty(result, 'correction');
  else if (standing.length < all.length) result = withLiberty(result, 'other-values');
  const around = `${text.slice(0, first.from)}\n${text.slice(first.to)}`;
  const prose = around.replace(/(?:```|~~~)[`~]*\w*/g, '');
  if (prose !== around && first.form !== 'fenced') result = withLiberty(result, 'fence');
  return prose.trim() ? withLiberty(result, 'prose') : result;
}

function after({ to }: Attempt, text: string, next?: Attempt): string {
  const end = Math.min(to + bounds.cueCharacters, next?.from ?? Infinity);
  return text.slice(to, end).replace(/^\s*(?:```|~~~)/, '');
}

/** A value of another shape than the answer's, which the reply gives all the same. */
function isSecondValue({ from, lead, result, isPresented }: Contender, start: number): boolean {
  const showsForm = cues.announcesForm(lead) || (!result.ok && result.problems[0]?.code === 'schema-only');
  return from >= start && (isPresented || /^\W*(?:and|or|then|plus)\W*$/i.test(lead)) && !showsForm;
}

/** A string, number or word of JSON that stands by itself, next to the answer. */
function adjacentScalar({ lead }: Contender, tail: string): string | undefined {
  const scalar = /^[\s,;]*("[^"\n]*"|-?\d+(?:\.\d+)?|true|false|null)[ \t\r,;]*$/;
  return [lead.trimEnd().split('\n').at(-1)!, tail.trimStart().split('\n')[0]!]
    .map((line) => scalar.exec(line)?.[1])
    .find(Boolean);
}

/** A Markdown list has no closing bracket, so only the number announced can show that it stops short. */
function isPartial({ form, lead }: Contender, items: number, tail: string): boolean {
  return admitsOmission(lead, tail) || (form === 'outline' && items < promisedItems(lead));
}

function replaces(later: Contender, earlier: Contender): boolean {
  const { lead } = later;
  if (earlier.inline && cues.announcesAnswer(lead) && !cues.announcesAnswer(earlier.lead)) return true;
  return cues.announcesCorrection(lead) && !(cues.announcesAddition(lead) && shareNoItem(earlier.result, later.result));
}

function shareNoItem(a: ReadResult, b: ReadResult): boolean {
  if (!a.ok || !b.ok || !Array.isArray(a.value) || !Array.isArray(b.value) || a.value.length === 0) return false;
  const items = new Set(a.value.map(fingerprint));
  return !b.value.some((item) => items.has(fingerprint(item)));
}

/** A reply that declines may still show an example, an empty value, or a list of what else to try. */
function onlyAccompaniesRefusal({ form, lead }: Contender, isEmpty: boolean, tail: string): boolean {
  if (
    form === 'outline' &&
    (cues.asks(lead) || (cues.regrets(lead) && !cues.announcesCorrection(lead.replace(/sorry|apolog/gi, ''))))
  )
    return true;
  if (cues.announcesIllustration(lead)) return cues.regrets(lead) || cues.refuses(tail);
  if (isEmpty) return cues.refuses(`${lead}\n${tail}`);
  return cues.refuses(lead) && cues.announcesForm(lead);
}

/** Leaves out examples, echoes of the input, and values that are merely mentioned beside one that is set apart. */
function withoutAsides(contenders: Contender[], correction: Contender | undefined, tail: string): Contender[] {
  if (contenders.length < 2) return contenders;
  const lastFitting = contenders.findLastIndex((each) => each.result.ok);
  const kept = contenders.filter((each, index) => {
    const showsForm = index < lastFitting && !each.result.ok && cues.announcesForm(each.lead);
    return each === correction || !(showsForm || cues.announcesIllustration(each.lead) || cues.rejects(each.lead));
  });
  // Once the reply wavers between its values, none of them is a mere aside.
  const wavers = cues.isUndecided(tail) || contenders.some((each, index) => index > 0 && cues.hedges(each.lead));
  if (kept.length === 0 || wavers) return contenders;
  const setApart = kept.find((each) => !each.inline);
  return setApart ? kept.filter((each) => each === correction || !isMention(each, setApart)) : kept;
}

function isMention({ inline, lead, result, from }: Contender, setApart: Contender): boolean {
  if (!inline || /(?:[:：]|\b(?:answer|result) is)[\s*`]*$/i.test(lead.slice(-40))) return false;
  if (!result.ok) return result.problems[0]?.code !== 'cut-off';
  // Before the answer it is part of the working. After it, a whole object is too like a second answer.
  return from < setApart.from || isEmpty(result.value) || !JSON.stringify(result.value).includes('{');
}

function isEmpty(value: unknown): boolean {
  return value === null || value === '' || (typeof value === 'object' && Object.values(value).every(isEmpty));
}

function written({ from, to }: Attempt, text: string): string {
  return text.slice(from, Math.min(to, from + bounds.cueCharacters)).replace(/\s+/g, ' ');
}
