import type { RunEntry, Standing } from '$lib/state/runs/runs.svelte.ts';
import type { IconName } from '$lib/ui/Icon.svelte';
import { own } from '../../../core/base/json.ts';
import type { Findings } from '../../../core/contract/contract.ts';
import type { RunSummary } from '../../../core/records/summary.ts';
import { count } from '../../../core/text/figures.ts';

export interface Verdict {
  label: string;
  tone: 'ok' | 'bad' | 'plain' | 'busy';
  icon?: IconName;
}

/** A failure in two or three words. */
const failures: Record<string, string> = {
  'cut-off': 'Cut off',
  'ended-early': 'Cut off',
  'connection-lost': 'Connection lost',
  'empty-reply': 'Empty reply',
  filtered: 'Filtered',
  timeout: 'Timed out',
  stalled: 'Stalled',
  'wrong-key': 'Key refused',
  'no-key': 'No key',
  'unknown-model': 'No such model',
  quota: 'Out of quota',
  'rate-limited': 'Rate limited',
  'server-error': 'Server error',
  'stream-error': 'Server error',
  'origin-refused': 'Not reached',
  'loopback-denied': 'Not reached',
  'insecure-address': 'Not reached',
  offline: 'Offline',
  'prompt-too-long': 'Prompt too long',
  'not-on-device': 'Model not here',
  'out-of-memory': 'Out of memory',
  'cap-reached': 'Cap reached',
  'checks-failed': 'Checks failed',
  'judge-failed': 'Not judged',
  'loop-limit': 'Loop did not end',
  'tool-failed': 'Tool failed',
  'outcome-unknown': 'Outcome unknown',
  'not-sent-again': 'Not sent again',
  'tool-refused': 'Tool refused',
};

export function failureLabel(code: string | undefined): string {
  return own(failures, code ?? '') ?? 'Failed';
}

/** Says what failed, where it is all of one kind. */
export function failedChecks({ problems, quotes = [] }: Findings): Verdict {
  const missing = quotes.filter(({ found }) => !found);
  const source = missing.every(({ source }) => source === missing[0]?.source)
    ? `the ${missing[0]?.source}`
    : 'their sources';
  const aboutQuotes = `${missing.length === 1 ? 'A quote is' : `${missing.length} quotes are`} not in ${source}`;
  const label = problems.every(({ code }) => code === 'quote-not-found')
    ? aboutQuotes
    : problems.every(({ code }) => code === 'judge')
      ? 'The judge refused it'
      : 'Checks failed';
  return { label, tone: 'bad', icon: 'cross' };
}

function passLabel({ attempts, repairs, cached, model }: RunSummary, standing: Standing): string {
  if (cached) return 'Cached';
  if (model === null) return 'Done';
  if (repairs === undefined || standing === 'supplied') return 'Replied';
  if (repairs) return count(repairs, 'repair');
  return attempts > 1 ? count(attempts, 'call') : 'First try';
}

export function verdictOf({ summary, standing }: RunEntry): Verdict {
  if (summary.cases && summary.status !== 'unfinished') {
    if (summary.columns) return { label: `Cases, ${summary.columns} columns`, tone: 'plain' };
    const { passed, failed, error, unfinished } = summary.cases;
    const share = `${passed}/${passed + failed + error + unfinished}`;
    const label = `Cases ${share}`;
    if (summary.status === 'stopped') return { label: `Stopped ${share}`, tone: 'plain', icon: 'dash' };
    if (summary.status !== 'ok') return { label, tone: 'bad', icon: 'cross' };
    return passed ? { label, tone: 'ok', icon: 'check' } : { label: 'Cases not checked', tone: 'plain' };
  }
  switch (summary.status) {
    case 'ok':
      return summary.model === 'echo'
        ? { label: 'Echo', tone: 'plain', icon: 'check' }
        : { label: passLabel(summary, standing), tone: 'ok', icon: 'check' };
    case 'failed':
      return { label: failureLabel(summary.error?.code), tone: 'bad', icon: 'cross' };
    case 'stopped':
      return { label: 'Stopped', tone: 'plain', icon: 'cross' };
    case 'skipped':
      return { label: 'Skipped', tone: 'plain', icon: 'cross' };
    case 'unfinished':
      if (standing === 'live' || standing === 'elsewhere') return { label: 'Running', tone: 'busy' };
      return { label: 'Interrupted', tone: 'bad', icon: 'cross' };
  }
}
