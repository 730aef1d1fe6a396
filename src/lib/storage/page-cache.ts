// Safari keeps a page that was left, for Back, and freezes its transactions with it. They would block every other tab.

import type { Dexie } from 'dexie';

const going = new Set<IDBTransaction>();
/** Settles when the page is shown again. Undefined while it is. */
let away: Promise<unknown> | undefined;
let departures = 0;

function abortAll({ persisted }: PageTransitionEvent): void {
  if (!persisted) return;
  departures++;
  away = new Promise((back) => addEventListener('pageshow', () => back((away = undefined)), { once: true }));
  for (const transaction of going) {
    try {
      transaction.abort();
    } catch {
      // It is being committed, which needs nothing more of the page.
    }
  }
}

export function abortWhenLeft(db: Dexie): void {
  globalThis.addEventListener?.('pagehide', abortAll);
  db.use({
    stack: 'dbcore',
    create: (core) => ({
      transaction(...args) {
        const transaction = core.transaction(...args) as IDBTransaction;
        going.add(transaction);
        for (const end of ['complete', 'abort']) transaction.addEventListener(end, () => going.delete(transaction));
        return transaction;
      },
    }),
  });
}

/** Makes a write, and again on the page's return if leaving it cut the write short. */
export async function whileShown<Result>(write: () => Promise<Result>): Promise<Result> {
  for (;;) {
    if (away) await away;
    const before = departures;
    try {
      return await write();
    } catch (error) {
      if (departures === before) throw error;
    }
  }
}
