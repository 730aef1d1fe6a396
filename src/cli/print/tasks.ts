import { traitsOf } from '../../api/internal/authoring.ts';
import { count, duration, type CallRange, type TaskOutline } from '../../api/internal/language.ts';
import { isOutcomeUnknown, type RunEvent } from '../../api/internal/records.ts';

const longestArguments = 120;

/** Puts what a run's tasks and tools do into lines. */
export class TaskProgress {
  /** When each task that is going began. */
  readonly #started = new Map<string, number>();

  lineFor(event: RunEvent): string | undefined {
    const [id, item] = event.scope;
    if (event.type === 'tool') {
      const args = JSON.stringify(event.args);
      const shown = args.length > longestArguments ? `${args.slice(0, longestArguments)}…` : args;
      const ending = isOutcomeUnknown(event) ? 'got no answer' : 'failed';
      const use = `${event.name} ${shown}${event.error ? ` ${ending}. ${event.error.message}` : ''}`;
      return `${typeof id === 'string' ? id : 'tool'}: ${use}`;
    }
    if (typeof id !== 'string') return undefined;
    if (event.type === 'end' && event.status === 'failed' && event.scope.length === 2 && typeof item === 'number')
      return `${id}: item ${item + 1} failed. ${event.error?.message ?? ''}`.trimEnd();
    if (event.scope.length > 1) return undefined;
    if (event.type === 'start') {
      this.#started.set(id, event.ms);
      return `${id}: started${event.items === undefined ? '' : `, with ${count(event.items, 'item')}`}`;
    }
    if (event.type !== 'end') return undefined;
    if (event.status !== 'ok') return `${id}: ${event.status}${event.error ? `. ${event.error.message}` : ''}`;
    const how = event.from
      ? 'kept from the earlier run'
      : `done in ${duration(event.ms - (this.#started.get(id) ?? event.ms))}`;
    return `${id}: ${how}${event.next ? `, and chose ${event.next}` : ''}`;
  }
}

export function describeTask(task: TaskOutline): string {
  const { title, needs, next } = task;
  const order = [needs.length > 0 && `after ${needs.join(', ')}`, next.length > 0 && `may choose ${next.join(', ')}`];
  return [title, ...traitsOf(task), ...order].filter(Boolean).join(' · ');
}

export function describeCalls({ least, most }: CallRange): string {
  if (most === undefined) return `At least ${count(least, 'call')}; the most depends on a list that is not known yet.`;
  return `${least === most ? '' : `From ${least.toLocaleString('en')} to `}${count(most, 'call')}, retries aside.`;
}
