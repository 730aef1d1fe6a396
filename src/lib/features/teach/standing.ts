// What the teacher is told about one piece of work, in the table and in its CSV.

import type { JsonObject } from '../../../core/base/json.ts';
import type { LessonResult } from '../../../runtime/lessons/check-work.ts';
import { passedAmong } from '../../../core/records/lesson.ts';
import type { Column, Entry, Learner, Table } from './table.ts';

export interface LearnerProgress {
  /** `reported` is the learner's word alone. */
  status: 'checking' | 'reported' | 'unchecked' | 'passed' | 'unfinished';
  passed: number;
  total: number;
  /** A check passed on a model's reply that the learner supplied. */
  isRecorded: boolean;
  /** Reasons to look closer. */
  doubts: string[];
  result?: LessonResult;
}

export type StandingOf = (entry: Entry) => LearnerProgress;

export const recordedNote =
  'Checks that need a model were run again on the replies that the learner handed in, which could be made up.';

export function standingOf({ work, column: { key } }: Entry, result: LessonResult | undefined): LearnerProgress {
  const claim = { passed: passedAmong(work.reported), total: work.reported.length, isRecorded: false };
  if (!key) return { ...claim, status: 'reported', doubts: [] };
  if (!result) return { ...claim, status: 'checking', doubts: [] };
  const differs =
    key.checksHash === work.checksHash ? [] : ['Their copy of the checks differs from yours. Yours were used.'];
  if (result.fault) return { ...claim, status: 'unchecked', doubts: [result.fault, ...differs], result };
  const passed = passedAmong(result.checks);
  const overstated = claim.passed > passed ? [`They reported ${claim.passed} of ${claim.total} as passed.`] : [];
  return {
    status: result.passed ? 'passed' : 'unfinished',
    passed,
    total: result.checks.length,
    isRecorded: result.checks.some(({ live, verdict }) => live && verdict === 'passed'),
    doubts: [...differs, ...overstated],
    result,
  };
}

/** The learner's work that counts for a lesson: that which passes most checks, and of equals the latest. */
export function bestWork({ entries }: Learner, column: Column, standing: StandingOf): Entry | undefined {
  const scoreOf = (entry: Entry): number => {
    const { status, passed } = standing(entry);
    return status === 'unchecked' ? 0 : passed;
  };
  return entries.get(column)?.reduce((best, entry) => (scoreOf(entry) > scoreOf(best) ? entry : best));
}

export function lessonsPassed({ entries }: Learner, standing: StandingOf): number {
  return [...entries.values()].filter((all) => all.some((entry) => standing(entry).status === 'passed')).length;
}

function notesOn({ status, passed, total, isRecorded, doubts }: LearnerProgress): string[] {
  if (status === 'reported')
    return [`Not checked, as you do not have the lesson. They reported ${passed} of ${total}.`];
  return isRecorded ? [...doubts, recordedNote] : doubts;
}

/** A lesson's cell is a plain number, since a spreadsheet would take `2/3` for a date. */
export function recordsOf({ columns, learners, unread }: Table, standing: StandingOf): JsonObject[] {
  const isChecked = ({ status }: LearnerProgress): boolean => status === 'passed' || status === 'unfinished';
  const headings = columns.map((column) => {
    const standings = learners.flatMap((learner) => bestWork(learner, column, standing) ?? []).map(standing);
    const total = standings.find(isChecked)?.total;
    return `${column.title} (${total === undefined ? 'not checked' : `checks passed of ${total}`})`;
  });
  const rows = learners.map((learner) => {
    const standings = columns
      .map((column) => bestWork(learner, column, standing))
      .map((entry) => entry && standing(entry));
    const notes = standings.flatMap((each, at) =>
      each ? notesOn(each).map((note) => `${columns[at]!.title}: ${note}`) : [],
    );
    return {
      Name: learner.name,
      'Handed in': new Date(learner.at).toISOString(),
      'Lessons passed': lessonsPassed(learner, standing),
      ...Object.fromEntries(standings.map((each, at) => [headings[at], each && isChecked(each) ? each.passed : null])),
      Notes: [...(learner.isNamesake ? ['Another hand-in has this name.'] : []), ...notes].join(' '),
      From: learner.arrivals.map(({ from }) => from).join('; '),
    };
  });
  return [...rows, ...unread.map(({ from, problem }) => ({ Name: null, Notes: problem, From: from }))];
}
