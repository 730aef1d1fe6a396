// Each turn of a conversation records all the turns before it. So that a backup does not grow with the square of their
// number, an event leaves out the items with which its lists begin just as those of the last event like it did.

/** For each list that was shortened, how many items it left out. */
export type Same = Record<string, number>;

type Row = Record<string, unknown>;

const lists = ['sources', 'turns', 'messages', 'blobs'];

/** Remembers the last events of one backup, which is being either written or read. */
export class Beginnings {
  readonly #last = new Map<string, Row>();

  shorten(whole: Row): { row: Row; same?: Same } {
    const [row, last] = [{ ...whole }, this.#exchange(whole)];
    let same: Same | undefined;
    for (const name of lists) {
      const [list, before] = [row[name], last[name]];
      if (!Array.isArray(list) || !Array.isArray(before)) continue;
      const differs = list.findIndex((item, index) => JSON.stringify(item) !== JSON.stringify(before[index]));
      const count = differs < 0 ? list.length : differs;
      if (count === 0) continue;
      row[name] = list.slice(count);
      same = { ...same, [name]: count };
    }
    return { row, same };
  }

  /** Undefined if it counts on items that never came. */
  complete(short: Row, same: Same = {}): Row | undefined {
    const row = { ...short };
    const last = this.#exchange(row);
    for (const name of lists) {
      const [list, before, count] = [row[name], last[name], same[name]];
      if (count === undefined) continue;
      if (!Array.isArray(list) || !Array.isArray(before) || before.length < count) return undefined;
      row[name] = [...before.slice(0, count), ...list];
    }
    return row;
  }

  /** A judge's request, which has a scope, is not like those of the conversation that it judges. */
  #exchange(row: Row): Row {
    if (row.type !== 'start' && row.type !== 'request') return {};
    const kind = `${row.type} ${Array.isArray(row.scope) && row.scope.length > 0}`;
    const last = this.#last.get(kind) ?? {};
    this.#last.set(kind, row);
    return last;
  }
}
