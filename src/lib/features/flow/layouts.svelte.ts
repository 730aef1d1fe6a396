import { WorkerClient } from '$lib/ui/worker-client.ts';
import type { Layout, Shape } from './geometry.ts';
import type { layOut } from './layout.ts';

/** More are listed, not drawn. */
export const mostDrawn = 300;

/** The time depends on how the links cross, and not on any size that is known beforehand. */
const patienceMs = 8000;

/** Lays graphs out in a worker, one at a time. Of those asked for meanwhile, only the last is laid out. */
class Layouts {
  /** A shape as JSON, with no layout if that failed or took too long. */
  latest = $state.raw<{ shape: string; layout?: Layout }>();
  #wanted = '';
  #busy = false;
  readonly #worker = new WorkerClient<typeof layOut>(
    () => new Worker(new URL('./layout.worker.ts', import.meta.url), { type: 'module' }),
  );

  async want(shape: string): Promise<void> {
    this.#wanted = shape;
    if (this.#busy) return;
    this.#busy = true;
    let done = this.latest?.layout && this.latest.shape;
    while (done !== this.#wanted) {
      done = this.#wanted;
      const shape = JSON.parse(done) as Shape;
      const layout = await this.#worker
        .call((layOut) => layOut(shape), AbortSignal.timeout(patienceMs))
        .catch(() => undefined);
      this.latest = { shape: done, layout };
    }
    this.#busy = false;
  }
}

export const layouts = new Layouts();
