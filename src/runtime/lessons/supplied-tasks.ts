import type { CaseCheck } from '../../core/cases/check-case.ts';
import type { Case, Program } from '../../core/compiler/program.ts';
import { systemClock } from '../clock.ts';
import { createContext } from '../context.ts';
import type { Host } from '../host.ts';
import { sharedBy } from '../job.ts';
import { failed } from '../outcome.ts';
import { taskError } from '../problems.ts';
import { converse, jobOf } from '../suite/trial.ts';

const offline: Host = {
  fetch: () => Promise.reject(new Error('A lesson’s check sends nothing.')),
  clock: systemClock,
  connections: () => ({}),
  ask: {},
};

/** Takes a case through a file's tasks with no model, on the replies that it supplies for them. */
export async function runOnSupplied(check: CaseCheck, program: Program, tried: Case): Promise<void> {
  const { prepared } = check;
  // As with a sample reply, no judge is asked.
  const contract = prepared.contract && { ...prepared.contract, rubrics: [] };
  const job = { ...jobOf(check, program, tried), prepared: { ...prepared, contract } };
  const context = {
    ...createContext({ allowance: { maxCalls: Infinity } }, offline),
    standIns: {},
    beforeRequest: () => failed(taskError('The check has no sample reply for a task of this name.')),
  };
  const unanswered = await converse(check, job, sharedBy(job, {}), context);
  if (unanswered?.status === 'failed') check.take({ problems: [unanswered.error] });
}
