// Rates for each check and each group of cases, and how far a judge agrees with the person.

import { hashOf } from '../base/hash.ts';
import { isObject, type Json, type JsonObject } from '../base/json.ts';
import { passRate, type Rate } from './suite-figures.ts';
import { tallyOf, type Tally, type Trial } from './suite.ts';

export interface Slice extends Tally {
  name: string;
  rate?: Rate;
  /** Of the cases that it holds. For a check, of those that fail it. */
  ids: Set<string>;
}

/** Each `@expect`, rule and judge that the trial has, with whether it was met, if it was tried. */
export function checksOf({ checks = [], expectations }: Trial): { text: string; met?: boolean; isJudge?: boolean }[] {
  return [...checks, ...expectations];
}

type Verdict = Pick<Trial, 'id' | 'status'>;

function slicesOf(groups: Map<string, Verdict[]>, holds: (verdict: Verdict) => boolean): Slice[] {
  return Array.from(groups, ([name, verdicts]) => ({
    name,
    ...tallyOf(verdicts),
    rate: passRate(verdicts),
    ids: new Set(verdicts.filter(holds).map(({ id }) => id)),
  }));
}

function add(groups: Map<string, Verdict[]>, name: string, verdict: Verdict): void {
  (groups.get(name) ?? groups.set(name, []).get(name)!).push(verdict);
}

/** Of the trials of one column. A check that was not reached counts as not run. */
export function ratesByCheck(trials: readonly Trial[]): Slice[] {
  const groups = new Map<string, Verdict[]>();
  for (const trial of trials)
    for (const { text, met, isJudge } of checksOf(trial))
      add(groups, isJudge ? `Judge: ${text}` : text, {
        id: trial.id,
        status: met ? 'passed' : met === false ? 'failed' : 'unfinished',
      });
  return slicesOf(groups, ({ status }) => status === 'failed');
}

/** Of the trials of one column, by the name that `groupOf` gives a case's id. */
export function ratesByGroup(trials: readonly Trial[], groupOf: (id: string) => string): Slice[] {
  const groups = new Map<string, Verdict[]>();
  for (const trial of trials) add(groups, groupOf(trial.id), trial);
  return slicesOf(groups, () => true);
}

/** The text of a trial's last reply. It is read for every trial at once, so its events are not validated first. */
export function replyOf({ events, value }: Trial): string | undefined {
  const isOwnReply = (event: Json): boolean =>
    isObject(event) && event.type === 'reply' && !/(^|,)(judge|expect),\d+$/.test(String(event.scope));
  const text = ((events as Json[]).findLast(isOwnReply) as JsonObject | undefined)?.text;
  return typeof text === 'string'
    ? text
    : value === undefined || typeof value === 'string'
      ? value
      : JSON.stringify(value);
}

/** What `marked_reply` holds. The letter keeps a spreadsheet from reading it as a number. */
export function replyHash(reply: string): string {
  return `r${hashOf(reply).slice(0, 8)}`;
}

/** The person's mark for this very reply. One that names no reply was written by hand, and stands for any. */
export function markOf(
  trial: Trial,
  { my_mark: mark, marked_reply: marked }: JsonObject = {},
): 'good' | 'bad' | undefined {
  const word = typeof mark === 'string' && mark.toLowerCase();
  if (word !== 'good' && word !== 'bad') return undefined;
  return !marked || marked === replyHash(replyOf(trial) ?? '') ? word : undefined;
}

export interface Agreement {
  /** How many replies have both a mark and a judge's verdict. */
  marked: number;
  /** The ids of the cases whose reply the judges passed and the person marked bad, and the reverse. */
  tooKind: string[];
  tooHarsh: string[];
}

/** Undefined if there is no judge. A reply passes the judges if each of them passed it. */
export function agreementOf(
  trials: readonly Trial[],
  cellsOf: (id: string) => JsonObject | undefined,
): Agreement | undefined {
  let agreement: Agreement | undefined;
  const seen = new Set<string>();
  for (const trial of trials) {
    const verdicts = checksOf(trial).filter(({ isJudge, met }) => isJudge && met !== undefined);
    if (verdicts.length === 0) continue;
    agreement ??= { marked: 0, tooKind: [], tooHarsh: [] };
    const mark = markOf(trial, cellsOf(trial.id));
    const passes = verdicts.every(({ met }) => met);
    // The same reply in another column or repeat is not another mark.
    const key = `${trial.id} ${passes}`;
    if (!mark || seen.has(key)) continue;
    seen.add(key);
    agreement.marked++;
    if (passes !== (mark === 'good')) agreement[passes ? 'tooKind' : 'tooHarsh'].push(trial.id);
  }
  return agreement;
}
