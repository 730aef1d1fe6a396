// What the command line shows of a prompt's tasks before any is run.

import { traitsOf } from '../../api/internal/authoring.ts';
import { count, type CallRange, type TaskOutline } from '../../api/internal/language.ts';

export function describeTask(task: TaskOutline): string {
  const { title, needs, next } = task;
  const order = [needs.length > 0 && `after ${needs.join(', ')}`, next.length > 0 && `may choose ${next.join(', ')}`];
  return [title, ...traitsOf(task), ...order].filter(Boolean).join(' · ');
}

export function describeCalls({ least, most }: CallRange): string {
  if (most === undefined) return `At least ${count(least, 'call')}; the most depends on a list that is not known yet.`;
  return `${least === most ? '' : `From ${least.toLocaleString('en')} to `}${count(most, 'call')}, retries aside.`;
}
