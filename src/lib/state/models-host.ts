import { systemClock } from '../../runtime/clock.ts';
import type { Host, Questions } from '../../runtime/host.ts';
import { models } from './models.svelte.ts';

/** Chromium has had both names for the permission, and other browsers have neither. */
async function isLoopbackDenied(): Promise<boolean> {
  for (const name of ['loopback-network', 'local-network-access']) {
    const status = await navigator.permissions?.query({ name: name as PermissionName }).catch(() => undefined);
    if (status) return status.state === 'denied';
  }
  return false;
}

/** The browser's effects, for the runtime. */
export function pageHost(ask: Questions = {}): Host {
  return {
    fetch: (input, init) => fetch(input, init),
    clock: systemClock,
    connections: (provider) => models.connection(provider),
    ask,
    page: { origin: location.origin, isOffline: () => !navigator.onLine, isLoopbackDenied },
  };
}
