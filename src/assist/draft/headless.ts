import { relativePath } from '../../core/base/files.ts';
import { limits } from '../../core/base/limits.ts';
import type { Problem } from '../../core/base/problem.ts';
import { normalizeSource } from '../../core/base/source.ts';
import { defaultRepairs } from '../../core/contract/contract.ts';
import type { Run } from '../../core/records/run.ts';
import { attemptsOf, summarize, type RunSummary } from '../../core/records/summary.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import { defaultMaxCalls, headlessHost, type HeadlessOptions } from '../../runtime/headless.ts';
import type { Listeners } from '../../runtime/recorder.ts';
import { aims, type Assignment } from './assignment.ts';
import { draftSource } from './draft-source.ts';
import { findFailures } from './find-failures.ts';
import { reviewedOf } from './record.ts';
import type { Reviewed } from './review.ts';

export interface DraftRequest extends HeadlessOptions, Listeners {
  /** `provider/id`. */
  model: string;
  /** The prompt as it is, unless a new one is wanted. */
  source?: string;
  /** `change` if there is a source, and else `create`. For `fix` its cases are run first. For `tool` the request is a help text. */
  aim?: Assignment['aim'];
  /** How often a draft with mistakes is sent back. 2 by default. */
  repairs?: number;
  /** The most requests for the draft, and for each case that `fix` runs. 200 by default. */
  maxCalls?: number;
  signal?: AbortSignal;
}

/** What `draft()` returns and `parlance draft --json` prints. */
export interface DraftResult extends RunSummary, Omit<Reviewed, 'cautions'> {
  ok: boolean;
  /** The main file as drafted, also if it failed. Null if no reply changed it. */
  source: string | null;
  /** Each reply that was checked, and what was sent back about it. */
  replies: { text: string; problems: Problem[] }[];
}

/** Its files are named from the main file's folder, as those of `compile()` are. */
export function draftResultOf(run: Run): DraftResult {
  const summary = summarize(run.events);
  const { files, problems, warnings, cautions } = reviewedOf(run);
  return {
    ok: summary.status === 'ok',
    source: files.find(({ path }) => path === run.path)?.content ?? null,
    files: files.map((file) => ({ ...file, path: relativePath(run.path, file.path) })),
    problems,
    warnings: [...cautions, ...warnings],
    replies: attemptsOf(run.events).flatMap(({ reply, check }) =>
      reply && check ? { text: reply.text, problems: check.problems } : [],
    ),
    ...summary,
  };
}

function refused(error: Problem): DraftResult {
  const empty = { source: null, files: [], problems: [], warnings: [], replies: [] };
  return { ok: false, ...empty, ...summarize([]), status: 'failed', error };
}

export async function draftHeadless(
  request: string,
  options: DraftRequest,
  workspace: Workspace,
  path: string,
): Promise<DraftResult> {
  const { model, repairs = defaultRepairs, maxCalls = defaultMaxCalls, signal, onEvent, onProgress } = options;
  const source = options.source && normalizeSource(options.source);
  const { aim = source ? 'change' : 'create' } = options;
  const fault = !aims.includes(aim)
    ? `\`aim\` is "${aim}", and must be one of ${aims.join(', ')}.`
    : !(Number.isInteger(repairs) && repairs >= 0 && repairs <= limits.repairs) &&
      `\`repairs\` is ${repairs}, and must be a whole number from 0 to ${limits.repairs}.`;
  if (fault) return refused({ code: 'bad-option', message: fault });
  const host = headlessHost(options, () => model);
  const assignment: Assignment = { aim, path, source, request };
  const limit = { allowance: { maxCalls }, signal };
  const tried =
    aim === 'fix' ? await findFailures(assignment, workspace, { ...limit, column: { model } }, host) : undefined;
  const drafting = { ...limit, workspace, model, settings: { repairs }, onEvent, onProgress };
  const result = draftResultOf(await draftSource({ ...assignment, failures: tried?.failures }, drafting, host));
  return tried?.error && tried.failures.length === 0 ? { ...result, error: tried.error } : result;
}
