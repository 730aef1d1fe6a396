import { Compiler } from '$lib/worker/client.ts';
import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { Work } from '../../../core/records/hand-in.ts';
import type { Lesson } from '../../../core/records/lesson.ts';
import type { LessonResult } from '../../../runtime/lessons/check-work.ts';
import { checkOn } from './check.ts';

/** Far more than honest work takes, even on a slow computer. */
const patienceMs = 10_000;

type Submission = { work: Work; lesson: Lesson };

/** Checks handed-in work one piece at a time, in a compiler of its own that is ended if one takes too long. */
class Marker {
  readonly #done = new SvelteMap<Work, { lessonId: string; result: LessonResult; gaveUp?: true }>();
  readonly #compiler = new Compiler();
  #jobs: readonly Submission[] = [];
  #busy = false;

  /** Nothing until it has been checked with this very lesson. */
  resultOf({ work, lesson }: Submission): LessonResult | undefined {
    const done = this.#done.get(work);
    return done?.lessonId === lesson.id ? done.result : undefined;
  }

  get hasGivenUp(): boolean {
    return this.#jobs.some(({ work }) => this.#done.get(work)?.gaveUp);
  }

  /** Takes these in place of any that were wanted before. */
  async want(jobs: readonly Submission[]): Promise<void> {
    this.#jobs = jobs;
    const wanted = new SvelteSet(jobs.map(({ work }) => work));
    if (jobs.length > 0) for (const work of this.#done.keys()) if (!wanted.has(work)) this.#done.delete(work);
    if (this.#busy) return;
    this.#busy = true;
    for (let job = this.#next(); job; job = this.#next()) {
      const outcome = await this.#check(job).then(
        (result) => ({ result }),
        (error: Error) => ({ result: { passed: false, checks: [], fault: error.message }, gaveUp: true as const }),
      );
      this.#done.set(job.work, { lessonId: job.lesson.id, ...outcome });
    }
    this.#compiler.stop();
    this.#busy = false;
  }

  retry(): Promise<void> {
    for (const [work, { gaveUp }] of this.#done) if (gaveUp) this.#done.delete(work);
    return this.want(this.#jobs);
  }

  #next(): Submission | undefined {
    return this.#jobs.find((job) => !this.resultOf(job));
  }

  async #check({ lesson, work }: Submission): Promise<LessonResult> {
    // The time that the compiler takes to load is not the learner's.
    await checkOn(this.#compiler, { id: '', files: [] }, { files: [] });
    const tooSlow = new Error(`Checking it took more than ${patienceMs / 1000} s, and was stopped.`);
    const watchdog = setTimeout(() => this.#compiler.stop(tooSlow), patienceMs);
    return checkOn(this.#compiler, lesson, work).finally(() => clearTimeout(watchdog));
  }
}

export const marker = new Marker();
