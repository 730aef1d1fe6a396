import type { RunEntry } from '$lib/state/runs.svelte.ts';
import type { IconName } from '$lib/ui/Icon.svelte';
import { own } from '../../../core/base/json.ts';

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
  'cap-reached': 'Cap reached',
};

export function failureLabel(code: string | undefined): string {
  return own(failures, code ?? '') ?? 'Failed';
}

export function verdictOf({ summary, standing }: RunEntry): Verdict {
  switch (summary.status) {
    case 'ok':
      return summary.model === 'echo'
        ? { label: 'Echo', tone: 'plain', icon: 'check' }
        : { label: 'Replied', tone: 'ok', icon: 'check' };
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
