import type { Attempt } from './attempts.ts';
import { bounds } from './bounds.ts';
import { sameValue } from './loose.ts';
import { failures } from './messages.ts';
import { failed, withLiberty, type ReadResult } from './result.ts';
import * as cues from './text/cues.ts';

interface Contender extends Attempt {
  /** The prose between the attempt before and this one. */
  lead: string;
}

/**
 * Picks the answer among a reply's tries at it, which are in order. One is passed over only when the prose says
 * that it is not the answer; all that are left must fit, and agree.
 */
export function choose(attempts: Attempt[], text: string, expected: string): ReadResult {
  const all = attempts.map((attempt, index): Contender => {
    const from = Math.max(attempts[index - 1]?.to ?? 0, attempt.from - bounds.cueCharacters);
    return { ...attempt, lead: text.slice(from, attempt.from) };
  });
  const corrected = all.findLastIndex((each, index) => index > 0 && cues.announcesCorrection(each.lead));
  const standing = withoutAsides(all.slice(Math.max(0, corrected)), corrected > 0);
  const [first] = standing;
  if (!first) return failed(failures.noValue(expected, text));

  const failure = standing.findLast((each) => !each.result.ok);
  if (failure || !first.result.ok) return (failure ?? first).result;
  const { value } = first.result;
  const rival = standing.find(({ result }) => result !== first.result && result.ok && !sameValue(result.value, value));
  if (rival) return failed(failures.rivals(written(first, text), written(rival, text)));

  const last = standing.at(-1)!;
  const tail = text.slice(last.to, last.to + bounds.cueCharacters).replace(/^\s*(?:```|~~~)/, '');
  if (cues.withdraws(tail)) return failed(failures.withdrawn(tail));
  const isWeak = first.form === 'outline' || isEmpty(value) || cues.announcesIllustration(first.lead);
  if (isWeak && cues.refuses(`${first.lead}\n${isEmpty(value) ? tail : ''}`))
    return failed(failures.refusal(expected, text));

  let result: ReadResult = first.result;
  if (corrected > 0) result = withLiberty(result, 'correction');
  else if (standing.length < all.length) result = withLiberty(result, 'other-values');
  const around = `${text.slice(0, first.from)}\n${text.slice(first.to)}`;
  const prose = around.replace(/(?:```|~~~)[`~]*\w*/g, '');
  if (prose !== around && first.form !== 'fenced') result = withLiberty(result, 'fence');
  return prose.trim() ? withLiberty(result, 'prose') : result;
}

/** Leaves out examples, echoes of the input, and values that are merely mentioned beside one that is set apart. */
function withoutAsides(contenders: Contender[], opensWithCorrection: boolean): Contender[] {
  const asserted = contenders.filter((each) => !(each.inline && cues.denies(each.lead)));
  if (asserted.length < 2) return asserted;
  const lastFitting = asserted.findLastIndex((each) => each.result.ok);
  const isAside = (each: Contender, index: number): boolean => {
    if (opensWithCorrection && index === 0) return false;
    if (index < lastFitting && !each.result.ok && cues.announcesForm(each.lead)) return true;
    return cues.announcesIllustration(each.lead);
  };
  const kept = asserted.filter((each, index) => !isAside(each, index));
  // Once the reply wavers between its values, none of them is a mere aside.
  const wavers = asserted.some(
    (each, index) => index > 0 && cues.hedges(each.lead) && (!isAside(each, index) || !each.inline),
  );
  if (kept.length === 0 || wavers) return asserted;
  const isMention = (each: Contender, index: number): boolean =>
    each.inline &&
    !(opensWithCorrection && index === 0) &&
    !/(?:[:：]|\b(?:answer|result) is)[\s*`]*$/i.test(each.lead.slice(-40)) &&
    (each.result.ok || each.result.problems[0]?.code !== 'cut-off');
  return kept.some((each) => !each.inline) ? kept.filter((each, index) => !isMention(each, index)) : kept;
}

function isEmpty(value: unknown): boolean {
  return value === null || value === '' || (typeof value === 'object' && Object.values(value).every(isEmpty));
}

function written({ from, to }: Attempt, text: string): string {
  return text.slice(from, Math.min(to, from + bounds.cueCharacters)).replace(/\s+/g, ' ');
}
