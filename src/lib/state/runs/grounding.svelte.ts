import { latest } from '$lib/ui/latest.ts';
import { compiler, type Source } from '$lib/worker/client.ts';
import { untrack } from 'svelte';
import type { Json } from '../../../core/base/json.ts';
import type { Grounded } from '../../../core/compiler/ground/outcome.ts';
import { passIds } from '../../../core/compiler/program.ts';
import type { Run } from '../../../core/records/run.ts';
import { startOf } from '../../../core/records/summary.ts';
import { passesOf } from '../../../core/records/tasks.ts';
import { compilation } from '../compilation.svelte.ts';
import { notices } from '../notices.svelte.ts';
import { view } from '../view.svelte.ts';
import { session } from '../workspace/session.svelte.ts';
import { isRunGrounded, runs, type RunEntry } from './runs.svelte.ts';

/** What each pass last gave. */
function outputsOf(run?: Run): [string, Json][] {
  const latest = new Map(passesOf(run?.events ?? []).map(({ id, end }) => [id, end?.value]));
  return passIds.flatMap((id): [string, Json][] => (latest.get(id) === undefined ? [] : [[id, latest.get(id)!]]));
}

/** The claims of the run in sight, or else those that the case in the input form supplies. */
class Grounding {
  /** With the key of its run, unless it is a sample. */
  shown = $state.raw<Grounded & { key?: string }>();
  /** The claim or diff that is being looked at. */
  chosen = $state.raw<{ name: string; isDiff?: boolean }>();

  /** As text, so that the other events of a run that is going start no work. */
  readonly #outputs = $derived(JSON.stringify(outputsOf(runs.current?.run)));
  readonly #key = $derived(runs.current?.key);

  /** The run that `shown` is of. */
  get entry(): RunEntry | undefined {
    return this.shown?.key === runs.current?.key ? runs.current : undefined;
  }

  /** The run in sight, if it is a grounded one that ended before its answer. */
  readonly unfinished = $derived.by(() => {
    const { current } = runs;
    return current && current.standing !== 'live' && current.summary.status !== 'ok' && isRunGrounded()
      ? current
      : undefined;
  });

  /** Keeps `shown` up to date for as long as the calling component lives. */
  watch(): void {
    $effect(() => {
      const [key, outputs] = [this.#key, new Map<string, Json>(JSON.parse(this.#outputs))];
      const { run, standing } = untrack(() => runs.current) ?? {};
      const isOfRun = !!run && (outputs.size > 0 || standing === 'live' || !!this.unfinished);
      const { sources: recorded, inputs = null } = startOf(run?.events ?? []) ?? {};
      // A stranger's recording could bring documents of its own making.
      const sources = standing === 'supplied' ? undefined : recorded;
      const sourceOfRun = (): Source => session.workspace.sourceAt(run!.path);
      const job = !isOfRun ? compilation.job : sources ? untrack(sourceOfRun) : sourceOfRun();
      const subject = isOfRun ? { sources, inputs, outputs } : compilation.caseIndex;
      if (!job) return void (this.shown = undefined);
      latest(
        () => compiler.ask('grounded', job, subject),
        (found) => (this.shown = found && { ...found, key: isOfRun ? key : undefined }),
        { onError: (error) => notices.fail('The claims could not be checked.', error) },
      );
    });
  }

  /** Runs the open prompt, and turns to its claims if the person is still watching it end. */
  async answer(): Promise<void> {
    const before = this.#key;
    await runs.start();
    if (this.#key !== before && runs.current?.summary.status === 'ok' && view.shownTab === 'reply')
      this.show(undefined);
  }

  show(chosen: Grounding['chosen']): void {
    this.chosen = chosen;
    view.show('claims');
  }
}

export const grounding = new Grounding();
