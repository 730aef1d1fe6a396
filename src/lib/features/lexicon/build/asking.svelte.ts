import { pageHost } from '$lib/state/models/host.ts';
import { models } from '$lib/state/models/models.svelte.ts';
import { LiveRun } from '$lib/state/runs/live.svelte.ts';
import { recordRun } from '$lib/state/runs/record.ts';
import { runs } from '$lib/state/runs/runs.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { distinct, type Candidate } from '../../../../assist/lexicon/candidate.ts';
import type { Part } from '../../../../assist/lexicon/parts.ts';
import { listNames } from '../../../../core/base/names.ts';
import type { Run, RunEvent } from '../../../../core/records/run.ts';
import { estimateTokens } from '../../../../core/text/tokens.ts';
import { Replay } from '../../../../runtime/call/replay.ts';
import { systemClock } from '../../../../runtime/clock.ts';

export const mostCalls = 200;
/** About what the instructions add to each part. */
const instructionTokens = 300;

export function tokensOf(parts: readonly Part[]): number {
  const tokens = parts.flatMap(({ pieces }) => pieces.map(({ text }) => estimateTokens(text)));
  return tokens.reduce((sum, each) => sum + each, parts.length * instructionTokens);
}

export interface Asked {
  candidates: Candidate[];
  /** Sentences on what was left out or went wrong. */
  remark: string;
}

/** A run in which a model proposes terms. It goes on if the dialog is closed, and the page's Stop ends it too. */
export class Asking {
  progress = $state<{ done: number; total: number; found: number }>();
  live = $state.raw<LiveRun>();

  /** Gives nothing if no run was made, for want of a model. */
  async ask(parts: readonly Part[], wanted?: string, waiting?: Run): Promise<Asked | undefined> {
    let asked: Asked | undefined;
    await runs.runExclusive(async (begin) => {
      const { workspace } = session;
      const [{ findTarget, isProblem }] = await Promise.all([
        import('../../../../runtime/providers/target.ts'),
        models.load(),
      ]);
      const isUsable =
        waiting || (models.choice && !isProblem(findTarget(models.choice.model, pageHost().connections)));
      if ((!isUsable && !(await models.pick({ beforeRun: true }))) || workspace !== session.workspace) return;
      try {
        this.progress = { done: 0, total: parts.length, found: 0 };
        asked = await this.#run(parts, wanted, begin(), waiting);
      } finally {
        this.progress = this.live = undefined;
      }
    });
    return asked;
  }

  async #run(parts: readonly Part[], wanted: string | undefined, signal: AbortSignal, waiting?: Run): Promise<Asked> {
    const { workspace } = session;
    const [{ lexiconHeader, proposeTerms }] = await Promise.all([
      import('../../../../assist/lexicon/propose-terms.ts'),
      workspace.keep(),
    ]);
    const live = (this.live = new LiveRun(lexiconHeader(systemClock)));
    const sources = distinct(parts.flatMap(({ pieces }) => pieces.map(({ source }) => source)));
    const title = wanted ? `The term “${wanted}”` : `Terms from ${listNames(sources).replaceAll('`', '')}`;
    const replay = waiting && new Replay(waiting.events);
    const place = wanted ? undefined : 'buildLexicon';
    const progress = this.progress!;
    const failures: string[] = [];
    const wasRead: string[] = [];

    function onEvent(event: RunEvent): void {
      if (event.type === 'check' && event.quotes) wasRead.push(event.scope.join());
      if (event.type !== 'end') return;
      const isPart = event.scope.length === 2;
      if (isPart && event.status !== 'stopped') progress.done++;
      const { error } = event;
      // A quote that was not found is told of by its term.
      const isTold = error?.code === 'checks-failed' && wasRead.includes(event.scope.join());
      if (error && !isTold && (isPart || (!progress.done && !event.scope.length))) failures.push(error.message);
    }

    // The calls that the person was told of, and a repair for each, need no further question.
    const { calls, tokens } = models.cap;
    const cap = { calls: Math.max(calls, 2 * parts.length), tokens: Math.max(tokens, 3 * tokensOf(parts)) };
    const keeping = { workspaceId: workspace.id, signal, title, replay, replaces: waiting?.id };
    const { candidates, unfounded } = await recordRun(live, { ...keeping, place }, (recording) =>
      proposeTerms(
        parts,
        {
          ...{ ...recording, wanted, profile: models.profile, allowance: { cap } },
          model: waiting ? 'paste' : models.choice?.model,
          onEvent: (event) => (recording.onEvent(event), onEvent(event)),
          onProposals: (found) => (progress.found += found.length),
        },
        pageHost(live.questionsIn(workspace)),
      ),
    );
    const remarks = [
      signal.aborted && `Stopped after ${progress.done} of ${parts.length} calls.`,
      failures.length > 0 &&
        `${parts.length > 1 ? `${failures.length} of ${parts.length} calls` : 'The call'} failed. ${failures[0]}`,
      unfounded.length > 0 && `Left out, as the model's quote is not in the material: ${listNames(unfounded)}.`,
    ];
    return { candidates, remark: remarks.filter(Boolean).join(' ') };
  }
}
