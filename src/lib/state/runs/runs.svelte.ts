import { storage } from '$lib/storage/load.ts';
import { compiler } from '$lib/worker/client.ts';
import { untrack } from 'svelte';
import type { Compiled } from '../../../core/compiler/compiled.ts';
import type { Origin } from '../../../core/records/conversation.ts';
import { ranOwnPrompt, type Run } from '../../../core/records/run.ts';
import { summarize, type RunSummary } from '../../../core/records/summary.ts';
import { cases } from '../cases.svelte.ts';
import { compilation } from '../compilation.svelte.ts';
import { models } from '../models/models.svelte.ts';
import { notices } from '../notices.svelte.ts';
import { view } from '../view.svelte.ts';
import { session } from '../workspace/session.svelte.ts';
import type { LivePrompt } from './live.svelte.ts';
import { lockedRuns, untilUnlocked } from './locks.ts';
import { lookedAway, waitingIn, waitingPlaces } from './waiting.ts';

const recentCount = 8;
const suppliedCount = 20;

/** A run is going in this tab or `elsewhere`, is `kept` from earlier, was `supplied` in someone's link, or is a case's `sample`. */
export type Standing = 'live' | 'elsewhere' | 'kept' | 'supplied' | 'sample';

export interface RunEntry {
  /** Apart from the run's id, which a supplied run could share with one of the person's own. */
  key: string;
  startedAt: number;
  path: string;
  title?: string;
  summary: RunSummary;
  standing: Standing;
  /** The record, where it is not to be read from storage. */
  run?: Run;
}

/** How a run differs from a plain one of the open prompt. */
export interface Variation {
  /** It takes nothing from the cache. */
  fresh?: boolean;
  /** It goes on from a run, with these sources and turns. */
  after?: { parent: string; path: string; origin: Origin };
  /** It takes this run of tasks up where that ended, with its inputs and its file as that is now. */
  resume?: Run;
  /** It goes on from the step at which this run was left waiting for a pasted reply. */
  waiting?: Run;
  /** It pauses after each task. */
  steps?: boolean;
  /** Not called if the person cancels first. */
  onstart?(): void;
}

function entryOf(run: Run, standing: Standing, key = run.id): RunEntry {
  return { key, startedAt: run.startedAt, path: run.path, summary: summarize(run.events), standing, run };
}

function isReady({ ok, missing, messages, tasks }: Compiled): boolean {
  return ok && missing.length === 0 && (tasks.length > 0 || messages.some(({ role }) => role !== 'system'));
}

const engine = (): Promise<typeof import('./start.ts')> => import('./start.ts');

/** The open workspace's runs: the one that is going, the recent ones, and the one that the Reply tab shows. */
class Runs {
  live = $state.raw<LivePrompt>();
  /** Run was pressed on a prompt with an error or without an input, which is still so. */
  refused = $state(false);

  #stop = $state.raw<AbortController>();
  #starting = false;
  #stored = $state.raw<RunEntry[]>([]);
  #supplied = $state.raw<RunEntry[]>([]);
  #shown = $state.raw<RunEntry>();
  /** The key of the run that was last asked for, so that a slow read does not win over a later one. */
  #wanted?: string;
  #unwatch?: () => void;
  #isListStale = false;

  readonly #liveEntry = $derived(this.live && entryOf(this.live.run, 'live'));

  /** The person's own, newest first, and then the supplied ones. */
  readonly recent = $derived.by(() => {
    const live = this.#liveEntry;
    const own = [...(live ? [live] : []), ...this.#stored.filter(({ key }) => key !== live?.key)];
    return [...own.slice(0, recentCount), ...this.#supplied];
  });

  readonly current = $derived.by(() => {
    if (cases.sampleRun) return entryOf(cases.sampleRun, 'sample');
    return this.#shown?.key === this.#liveEntry?.key ? this.#liveEntry : this.#shown;
  });

  get running(): boolean {
    return this.#stop !== undefined;
  }

  /** To be called once, by a component that lives as long as the page. */
  watch(): void {
    $effect(() => {
      void session.workspace;
      if (session.ready) untrack(() => this.#enter());
    });
    $effect(() => {
      if (session.renames) untrack(() => this.#listWhenIdle());
    });
    $effect(() => {
      if (cases.sample !== undefined || (compilation.result && isReady(compilation.result))) this.refused = false;
    });
  }

  start(variation: Variation = {}): Promise<void> {
    return this.runExclusive((begin) => this.#start(variation, begin));
  }

  /** One run goes at a time, of a prompt or of its cases. From when the work calls `begin`, Stop aborts that signal. */
  async runExclusive(work: (begin: () => AbortSignal) => Promise<void>): Promise<void> {
    if (this.running) return this.showGoing();
    if (this.#starting) return;
    this.#starting = true;
    try {
      await work(() => (this.#stop = new AbortController()).signal);
    } catch (error) {
      notices.fail('The run could not be started. Check the network, then reload the page.', error);
    } finally {
      this.#starting = false;
      this.#stop = this.live = undefined;
      if (this.#isListStale) void this.#list();
    }
  }

  stop(reason?: typeof lookedAway): void {
    this.#stop?.abort(reason);
  }

  /** Says why no other run starts, and shows the one that is going. */
  showGoing(): void {
    const { live } = this;
    notices.show(`A run is ${live?.question ? 'waiting for you' : 'going'}. Finish or stop it, to start another.`);
    if (live) void this.show(live.run.id).then(() => view.show('reply'));
  }

  /** `quietly`, it leaves a sample or a refusal that is being looked at in sight. */
  async show(key: string, quietly = false): Promise<void> {
    this.#wanted = key;
    const entry = this.recent.find((other) => other.key === key);
    const run = entry?.run ?? (await (await storage()).loadRun(key));
    if (this.#wanted !== key) return;
    if (!run) return notices.show('That run can no longer be read.', { tone: 'bad' });
    this.#shown = entryOf(run, entry?.standing ?? 'kept', key);
    if (quietly) return;
    this.refused = false;
    cases.sample = undefined;
  }

  /** What Run would send now, as text to show. */
  async exactRequest(): Promise<string> {
    const { result } = compilation;
    const model = models.choice?.model;
    if (!result || !model) return 'Choose a model to see the request that it would be sent.';
    return (await engine()).describeRequest(result, model);
  }

  /** Takes up changes to the stored runs, of which these were deleted. */
  refresh(deleted: readonly string[] = []): Promise<void> {
    if (deleted.includes(this.#wanted ?? '')) this.#shown = this.#wanted = undefined;
    return this.#list();
  }

  async #start(variation: Variation, begin: () => AbortSignal): Promise<void> {
    const { workspace } = session;
    const earlier = variation.resume ?? variation.waiting;
    if (earlier) await compilation.open(earlier.path);
    let compiled = await compilation.settled();
    // Its tools may turn to any document.
    const mayNeedThem = compiled?.tools.length || compiled?.diagnostics.some(({ code }) => code === 'still-reading');
    if (mayNeedThem && workspace.files.some((file) => file.isBeingRead)) {
      if (!(await (await import('../workspace/documents.svelte.ts')).documents.beforeRun())) return;
      compiled = await compilation.settled();
    }
    let { job } = compilation;
    if (!job) return notices.show('There is no prompt to run here. Add a `.parl` file.');
    if (!compiled || workspace !== session.workspace) return;
    const { agreeOnRun, startRun, withInputsOf } = await engine();
    if (earlier) ({ job, compiled } = await withInputsOf(earlier, job));
    if (variation.resume && compiled.missing.length)
      return notices.show(`That run has no value for \`${compiled.missing[0]}\`. Press Run to begin again.`);
    cases.sample = undefined;
    this.refused = !variation.after && !variation.waiting && !isReady(compiled);
    if (this.refused) return view.show('reply');

    if (!(variation.waiting || (await agreeOnRun(workspace, compiled))) || workspace !== session.workspace) return;
    const signal = begin();
    const onStart = (live: LivePrompt): void => {
      variation.onstart?.();
      if (workspace !== session.workspace) return;
      this.live = live;
      void this.show(live.run.id);
      // The Flow tab shows a run of tasks as it goes.
      if (!live.hasTasks || view.shownTab !== 'flow') view.show('reply');
    };
    const run = await startRun({ ...variation, workspace, job, compiled, signal, onStart });
    if (workspace !== session.workspace) return;
    const entry = entryOf(run, 'kept');
    this.#stored = [entry, ...this.#stored.filter(({ key }) => key !== run.id)].slice(0, recentCount);
    if (this.#shown?.key === run.id) this.#shown = entry;
  }

  #enter(): void {
    if (this.live?.question?.about === 'reply') notices.show('The run in the other workspace waits there.');
    else if (this.running)
      notices.show('The run in the other workspace was stopped. What it had finished is kept there.');
    this.stop(lookedAway);
    // Consent that was asked for one workspace must not be given for another.
    models.dialog?.close(false);
    this.live = this.#shown = this.#wanted = undefined;
    this.#stored = this.#supplied = [];
    this.refused = false;
    this.#follow().catch((error) => notices.fail('The recent runs could not be read.', error));
  }

  /** Lists the runs as any tab adds or removes one, and takes up what this tab left waiting. */
  async #follow(): Promise<void> {
    const { id } = session.workspace;
    const { watchRuns } = await storage();
    const unwatch = await watchRuns(id, () => this.#listWhenIdle());
    if (id !== session.workspace.id) return unwatch();
    this.#unwatch?.();
    this.#unwatch = unwatch;
    if (session.workspace.extra?.runs) void import('./supplied.ts').then(({ showSupplied }) => showSupplied(id));
    const place = waitingPlaces.find((each) => waitingIn(id, each));
    if (place && place !== 'reply') return view.ask(place);
    const waiting = place && (await (await engine()).waitingRun(id, place));
    if (waiting && id === session.workspace.id && !(await lockedRuns()).includes(waiting.id))
      await this.start({ waiting });
  }

  /** A list that is read while a run goes could arrive after its end. */
  #listWhenIdle(): void {
    if (this.live) this.#isListStale = true;
    else void this.#list();
  }

  async #list(): Promise<void> {
    const { workspace } = session;
    this.#isListStale = false;
    try {
      // Locks first: a run that ends between the two reads is then finished, not interrupted.
      const locked = await lockedRuns();
      const rows = await (await storage()).listRuns(workspace.id, recentCount, ranOwnPrompt);
      const recorded = (await workspace.suppliedRuns()).slice(0, suppliedCount);
      const supplied = await Promise.all(
        recorded.map((run) => compiler.ask('recheck', workspace.sourceAt(run.path), run)),
      );
      if (workspace !== session.workspace) return;
      this.#supplied = supplied.map((run, index) => entryOf(run, 'supplied', `supplied ${index}`));
      this.#stored = rows.map(({ id, startedAt, path, title, digest, summary = summarize([]) }) => {
        const going = summary.status === 'unfinished' && locked.includes(id);
        if (going) void untilUnlocked(id).then(() => this.#list());
        return {
          key: id,
          startedAt,
          path,
          title: title || digest?.title,
          summary,
          standing: going ? 'elsewhere' : 'kept',
        };
      });
      const key = this.#wanted ?? this.recent.find(({ summary }) => !summary.cases)?.key;
      if (key) await this.show(key, true);
    } catch (error) {
      notices.fail('The recent runs could not be read.', error);
    }
  }
}

export const runs = new Runs();

/** Whether the run in sight has claims, or is of the open prompt, which makes some. */
export function isRunGrounded(): boolean {
  const { current } = runs;
  if ('grounded' in (current?.run?.events.at(-1) ?? {})) return true;
  return !!compilation.result?.isGrounded && current?.path === compilation.job?.path;
}
