import type { ClassRow } from '$lib/storage/class-table.ts';
import { storage } from '$lib/storage/load.ts';
import { moment } from '$lib/ui/format.ts';
import { WorkerClient } from '$lib/ui/worker-client.ts';
import { mostHandIns, parcelsOf, type Arrival, type Parcel, type readParcel } from '../../../bundle/hand-ins.ts';
import { notices } from '../notices.svelte.ts';
import { view } from '../view.svelte.ts';

type Brought = readonly { path: string; file: Blob }[];

const patienceMs = 30_000;
/** Each addition is a transaction, and draws the whole table again. */
const batchSize = 25;

const classStorage = (): Promise<typeof import('$lib/storage/class-table.ts')> =>
  storage().then(() => import('$lib/storage/class-table.ts'));

/** The hand-ins that a teacher has brought to this browser, in any of its tabs. */
class Classroom {
  #stored = $state.raw<ClassRow[]>([]);
  /** Those that the storage refused. They are checked all the same, and end with the tab. */
  unsaved = $state.raw<ClassRow[]>([]);
  readonly arrivals = $derived([...this.#stored, ...this.unsaved].map(({ arrival }) => arrival));
  /** Files that have yet to be read. */
  unread = $state(0);
  /** How many were left out as exact copies of others. */
  repeats = $state(0);

  readonly #reader = new WorkerClient<typeof readParcel>(
    () => new Worker(new URL('./hand-ins.worker.ts', import.meta.url), { type: 'module' }),
    'The reader could not be loaded. Check the network, and add it again.',
  );
  #pastes = 0;
  #queue = Promise.resolve(false);
  readonly #otherTabs = new BroadcastChannel('parlance-class');

  constructor() {
    this.#otherTabs.onmessage = () => this.refresh();
  }

  async refresh(): Promise<void> {
    try {
      const { listClassRows } = await classStorage();
      this.#stored = await listClassRows(this.#stored);
    } catch (error) {
      notices.fail('The class table could not be read.', error);
    }
  }

  /** Takes all of these, and shows the class, if there is a hand-in among them. Says whether it did. */
  offer(files: Brought): Promise<boolean> {
    return this.#take(files, false);
  }

  /** Takes all of these, whatever they are. */
  add(files: Brought): Promise<boolean> {
    return this.#take(files, true);
  }

  /** A text with links in it, as a file with a name of its own. */
  pasted(text: string, name = `Paste ${++this.#pastes}`): Brought {
    return [{ path: `${name} (${moment(Date.now())})`, file: new Blob([text]) }];
  }

  async remove(arrivals: readonly Arrival[]): Promise<void> {
    this.unsaved = this.unsaved.filter(({ arrival }) => !arrivals.includes(arrival));
    await classStorage()
      .then(({ deleteArrivals }) => deleteArrivals(arrivals))
      .catch((error) => notices.fail('That could not be removed from the class table.', error));
    await this.#announce();
    if (this.arrivals.length === 0) this.repeats = 0;
  }

  #take(files: Brought, isWanted: boolean): Promise<boolean> {
    const parcels = parcelsOf(files);
    this.unread += parcels.length;
    const readAll = async (): Promise<boolean> => {
      const held: Arrival[] = [];
      for (const parcel of parcels) {
        held.push(...(await this.#read(parcel)));
        if (!isWanted && held.some((arrival) => 'handIn' in arrival)) {
          isWanted = true;
          view.ask('class');
        }
        if (isWanted && (held.length >= batchSize || parcel === parcels.at(-1)))
          await this.admit(held.splice(0)).catch((error) => notices.fail('That could not be added.', error));
        this.unread--;
      }
      this.#reader.end();
      return isWanted;
    };
    return (this.#queue = this.#queue.then(readAll));
  }

  async admit(arrivals: readonly Arrival[]): Promise<void> {
    const { keyOfArrival, saveClassRows } = await classStorage();
    await this.refresh();
    // eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing is drawn from it
    const taken = new Set(this.arrivals.map(keyOfArrival));
    const rows: ClassRow[] = [];
    for (const arrival of arrivals) {
      if (taken.has(keyOfArrival(arrival))) this.repeats++;
      else if (taken.size < mostHandIns) {
        taken.add(keyOfArrival(arrival));
        rows.push({ addedAt: Date.now(), arrival });
      } else
        notices.show(`Some were left out: the class table holds at most ${mostHandIns} hand-ins.`, { tone: 'bad' });
    }
    await saveClassRows(rows).catch(() => (this.unsaved = [...this.unsaved, ...rows]));
    await this.#announce();
  }

  #announce(): Promise<void> {
    this.#otherTabs.postMessage('changed');
    return this.refresh();
  }

  /** In a worker that can be ended, since anyone may have made the file. */
  async #read(parcel: Parcel): Promise<Arrival[]> {
    const patience = AbortSignal.timeout(patienceMs);
    try {
      return await this.#reader.call(
        (read) => read(parcel).catch(() => Promise.reject(new Error('It could not be read.'))),
        patience,
      );
    } catch (error) {
      this.#reader.end();
      return [
        {
          from: parcel.name,
          problem: patience.aborted ? 'Reading it took too long, and was stopped.' : (error as Error).message,
        },
      ];
    }
  }
}

export const classroom = new Classroom();
