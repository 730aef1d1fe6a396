import { wrap, type Remote } from 'comlink';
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
  #worker?: { worker: Worker; layOut: Remote<typeof layOut> };

  async want(shape: string): Promise<void> {
    this.#wanted = shape;
    if (this.#busy) return;
    this.#busy = true;
    let done = this.latest?.layout && this.latest.shape;
    while (done !== this.#wanted) {
      done = this.#wanted;
      const layout = await this.#compute(JSON.parse(done) as Shape);
      this.latest = { shape: done, layout };
    }
    this.#busy = false;
  }

  async #compute(shape: Shape): Promise<Layout | undefined> {
    const { worker, layOut } = (this.#worker ??= this.#start());
    let watchdog: ReturnType<typeof setTimeout> | undefined;
    try {
      return await new Promise<Layout>((resolve, reject) => {
        watchdog = setTimeout(reject, patienceMs);
        worker.onerror = reject;
        layOut(shape).then(resolve, reject);
      });
    } catch {
      worker.terminate();
      this.#worker = undefined;
      return undefined;
    } finally {
      clearTimeout(watchdog);
    }
  }

  #start(): { worker: Worker; layOut: Remote<typeof layOut> } {
    const worker = new Worker(new URL('./layout.worker.ts', import.meta.url), { type: 'module' });
    return { worker, layOut: wrap<typeof layOut>(worker) };
  }
}

export const layouts = new Layouts();
