import { deviceEngine, pageHost } from '$lib/state/models/host.ts';
import { models } from '$lib/state/models/models.svelte.ts';
import { isStorageFull } from '$lib/storage/full.ts';
import { storage } from '$lib/storage/load.ts';
import type { Problem } from '../../../../core/base/problem.ts';
import { notLoaded } from '../../../../runtime/problems.ts';
import { storageFull } from '../../../../runtime/providers/device/problems.ts';
import { download } from './download.ts';
import { checkFile, idOf, piecesOf } from './model-file.ts';
import { addressOf, type Offer } from './offered.ts';
import { Refused } from './refused.ts';

type Pieces = AsyncIterable<Uint8Array<ArrayBuffer>>;

interface Work {
  /** What is being done, to what. */
  label: string;
  /** Absent while there is nothing to count. */
  bytes?: number;
  stop: AbortController;
}

const trial = { messages: [{ role: 'user', content: 'Hello' }], max_tokens: 1 };

/** Adds models to this device and removes them. It outlives the picker, so a download goes on when that is closed. */
class DeviceModels {
  work = $state.raw<Work>();
  /** How many of the work's bytes are done. */
  done = $state(0);
  problem = $state.raw<Problem>();

  /** Gives the model's id once it is stored. It is kept even if it did not run, unless the fault is in its file. */
  download(offer: Offer): Promise<string | undefined> {
    const { id, label, bytes } = offer;
    return this.#add(bytes, async (stop) => {
      const pieces = download({
        url: addressOf(offer),
        bytes,
        sha256: offer.sha256,
        signal: stop.signal,
        host: pageHost(),
      });
      await this.#store(id, { label: `Downloading ${label}`, bytes, stop }, pieces);
      return id;
    });
  }

  addFile(file: File): Promise<string | undefined> {
    const { name, size: bytes } = file;
    return this.#add(bytes, async (stop) => {
      await checkFile(file);
      const held = models.held.map(({ id }) => id);
      const id = await idOf(
        name,
        this.#counted({ label: `Reading ${name}`, bytes, stop }, piecesOf(file, stop.signal)),
        held,
      );
      if (!held.includes(id))
        await this.#store(id, { label: `Copying ${name}`, bytes, stop }, piecesOf(file, stop.signal));
      return id;
    });
  }

  async remove(id: string): Promise<void> {
    this.problem = undefined;
    (await deviceEngine().catch(() => undefined))?.unload(id);
    await (await storage()).removeDeviceModel(id);
    await models.readHeld();
  }

  async #add(bytes: number, bring: (stop: AbortController) => Promise<string>): Promise<string | undefined> {
    if (this.work) return undefined;
    const stop = new AbortController();
    [this.work, this.problem] = [{ label: 'Starting', stop }, undefined];
    try {
      const id = await bring(stop);
      this.work = { label: 'Checking that it runs', stop };
      const problem = await this.#tryOut(id, stop.signal);
      const isUnfit = problem?.code === 'bad-model';
      if (isUnfit) await this.remove(id);
      this.problem = problem;
      return isUnfit ? undefined : id;
    } catch (error) {
      if (!stop.signal.aborted) this.problem = problemOf(error, bytes);
      return undefined;
    } finally {
      await models.readHeld();
      this.work = undefined;
    }
  }

  async #store(id: string, work: Required<Work>, pieces: Pieces): Promise<void> {
    const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate?.()) ?? {};
    if (quota - usage < work.bytes) throw new Refused(storageFull(work.bytes));
    await (await storage()).writeDeviceModel(id, this.#counted(work, pieces), work.stop);
  }

  async *#counted(work: Work, pieces: Pieces): Pieces {
    [this.work, this.done] = [work, 0];
    for await (const piece of pieces) {
      this.done += piece.length;
      yield piece;
    }
  }

  /** This also fetches the engine while there is a network. */
  async #tryOut(id: string, signal: AbortSignal): Promise<Problem | undefined> {
    const engine = await deviceEngine().catch(() => undefined);
    return engine ? engine.chat(id, trial, () => {}, signal) : notLoaded('device');
  }
}

function problemOf(error: unknown, bytes: number): Problem {
  if (error instanceof Refused) return error.problem;
  return isStorageFull(error)
    ? storageFull(bytes)
    : { code: 'not-stored', message: `The model was not stored. ${String(error)}` };
}

export const deviceModels = new DeviceModels();
