import { isKnownEvent, type EndEvent, type RunEvent, type Stamp, type StoredEvent } from './run.ts';

/** One time that a task was run or skipped. A loop, or a retry while stepping through, makes several. */
export interface Pass {
  id: string;
  /** Since the run started. */
  fromMs: number;
  /** Absent while it is going, and if the run was interrupted. */
  end?: Stamp & EndEvent;
  /** Of a task with `@each`. */
  items?: { total: number; ends: Map<number, Stamp & EndEvent> };
  /** All that happened in it, in its items, judges and nested prompts too. */
  events: RunEvent[];
}

/** The passes of a run's tasks, in the order in which they began. A task that has none was not reached. */
export function passesOf(events: readonly StoredEvent[]): Pass[] {
  const passes: Pass[] = [];
  const open = new Map<string, Pass>();
  for (const event of events.filter(isKnownEvent)) {
    const [id, item] = event.scope;
    if (typeof id !== 'string') continue;
    const isOwn = event.scope.length === 1;
    if (isOwn && (event.type === 'start' || (event.type === 'end' && !open.has(id)))) {
      const total = event.type === 'start' ? event.items : undefined;
      passes.push({
        id,
        fromMs: event.ms,
        events: [],
        ...(total !== undefined && { items: { total, ends: new Map() } }),
      });
      open.set(id, passes.at(-1)!);
    }
    const pass = open.get(id);
    pass?.events.push(event);
    if (!pass || event.type !== 'end') continue;
    if (event.scope.length === 2 && typeof item === 'number') pass.items?.ends.set(item, event);
    if (!isOwn) continue;
    pass.end = event;
    open.delete(id);
  }
  return passes;
}
