import type { Source } from '$lib/worker/client.ts';
import { isClaimsPath } from '../../core/base/files.ts';
import type { ClaimsReport } from '../../core/claims/report.ts';
import type { OpenFile } from './workspace/file.svelte.ts';
import { session } from './workspace/session.svelte.ts';

const longFile = 50_000;
const pauseMs = 300;

/** The open file of claims, checked in a worker as it changes. The worker is fetched only when there is one. */
class ClaimsCheck {
  #latest = $state.raw<{ file: OpenFile; job: Source; report: ClaimsReport }>();
  #isRunning = false;

  readonly #file = $derived.by(() => {
    const { file } = session.workspace;
    return file && isClaimsPath(file.path) && typeof file.content === 'string' ? file : undefined;
  });

  /** What there is to check. Undefined unless a file of claims is open. */
  readonly job = $derived(this.#file && session.workspace.sourceOf(this.#file));
  readonly path = $derived(this.#file?.path);

  /** The latest, which may be a keystroke behind `job`. */
  readonly report = $derived(this.#latest?.file === this.#file ? this.#latest?.report : undefined);

  /** The offsets in `report` fit the text as it is now. */
  readonly current = $derived(this.report !== undefined && this.#latest?.job === this.job);

  /** Checks until the report has caught up with the text. What is typed meanwhile is checked once, at the end. */
  async refresh(): Promise<void> {
    if (this.#isRunning) return;
    this.#isRunning = true;
    try {
      const { claimsEngine } = await import('$lib/worker/claims-client.ts');
      while (this.#file && this.job && !this.current) {
        const [file, job] = [this.#file, this.job];
        // Taking in a long file's report would itself be felt between keystrokes, so it waits for a pause.
        if (this.report && job.source.length > longFile) await new Promise((next) => setTimeout(next, pauseMs));
        if (job === this.job) this.#latest = { file, job, report: await claimsEngine.check(job) };
      }
    } finally {
      this.#isRunning = false;
    }
  }
}

export const claimsCheck = new ClaimsCheck();
