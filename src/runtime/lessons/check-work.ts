// A lesson's checks are cases, written against its solution, and tried on the learner's prompt in the solution's place.

import type { Diagnostic } from '../../core/base/diagnostic.ts';
import type { Files } from '../../core/base/files.ts';
import type { CheckOptions } from '../../core/compiler/check.ts';
import type { Case, Program } from '../../core/compiler/program.ts';
import { lessonPaths } from '../../core/records/lesson-paths.ts';
import type { RealReply } from '../../core/records/lesson.ts';
import { workspaceOf } from '../../core/workspace/eager.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import { Marker, mostCases, type CheckResult } from './marker.ts';
import { solvedFiles } from './versions.ts';

export type { CheckResult };

export interface LessonResult {
  /** There are checks, and all of them pass. */
  passed: boolean;
  checks: CheckResult[];
  /** The first error in the learner's prompt, for which every check fails. */
  error?: Pick<Diagnostic, 'file' | 'line' | 'message'>;
  /** Why the lesson itself cannot be used. There are then no checks. */
  fault?: string;
}

export interface WorkOptions extends Pick<CheckOptions, 'visitTable' | 'tools'> {
  /** Newest first. */
  replies?: readonly RealReply[];
}

const errorIn = ({ diagnostics }: Program): Diagnostic | undefined =>
  diagnostics.find(({ severity }) => severity === 'error');

function programAt(path: string, workspace: Workspace): Program | undefined {
  const source = workspace.files.read(path);
  return typeof source === 'string' ? workspace.check(path, source) : undefined;
}

function faultOf(checks: Program | undefined): string | undefined {
  const name = `\`${lessonPaths.checks}\``;
  if (!checks) return `There is no ${name}.`;
  if (!checks.cases.length) return `${name} has no \`@case\`, so there is nothing to check.`;
  if (!checks.uses.includes(lessonPaths.solution))
    return `${name} must begin with \`@extends solution\`, and there must be a \`${lessonPaths.solution}\`.`;
  const error = errorIn(checks);
  if (error) return `\`${error.file}\`, line ${error.line}: ${error.message}`;
  if (checks.cases.length > mostCases) return `${name} has more than the limit of ${mostCases} cases.`;
  const beyond = checks.cases.find((each) => whatIsBeyond(each, checks));
  return beyond && `The check “${beyond.title}” has ${whatIsBeyond(beyond, checks)}, which a lesson cannot try.`;
}

/** What a case asks for that only a whole run could give. */
function whatIsBeyond({ reply, followUps, expectations, standIns }: Case, { flow }: Program): string | undefined {
  if (followUps.length || expectations.some(({ rubric }) => rubric)) return 'a `@judge` or a `@user`';
  if (reply !== undefined) return undefined;
  if (Object.keys(standIns?.tools ?? {}).length) return 'a stand-in for a tool';
  const wantsReply = !expectations.length || expectations.some(({ test, readsReply }) => test && readsReply);
  return flow && wantsReply && !standIns ? 'tasks with no sample replies' : undefined;
}

/** Tries a lesson's checks on a learner's files. It calls no model, and takes nothing about the checks from the work. */
export async function checkWork(lesson: Files, work: Files, options: WorkOptions = {}): Promise<LessonResult> {
  const { visitTable, tools, replies = [] } = options;
  const workspace = workspaceOf({ files: work, visitTable, tools });
  const checks = programAt(lessonPaths.checks, workspace.with({ files: solvedFiles(lesson, { withChecks: true }) }));
  const fault = faultOf(checks);
  if (fault || !checks) return { passed: false, checks: [], fault };

  const prompt = programAt(lessonPaths.starter, workspace);
  const error = prompt && errorIn(prompt);
  if (!prompt || error) {
    const { file, line, message } = error ?? { file: lessonPaths.starter, line: 1, message: 'There is no such file.' };
    const reason = `\`${file}\` has an error on line ${line}. ${message}`;
    const failed = checks.cases.map(({ title }): CheckResult => ({ title, verdict: 'failed', reason }));
    return { passed: false, checks: failed, error: { file, line, message } };
  }
  const marker = new Marker(checks, prompt, workspace, replies);
  const results = await Promise.all(checks.cases.map((each) => marker.mark(each)));
  return { passed: results.every(({ verdict }) => verdict === 'passed'), checks: results };
}
