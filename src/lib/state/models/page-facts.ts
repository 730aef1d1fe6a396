import type { PageFacts } from '../../../runtime/host.ts';

/** Chromium has had both names for the permission, and other browsers have neither. */
async function isLoopbackDenied(): Promise<boolean> {
  for (const name of ['loopback-network', 'local-network-access']) {
    const status = await navigator.permissions?.query({ name: name as PermissionName }).catch(() => undefined);
    if (status) return status.state === 'denied';
  }
  return false;
}

export function pageFacts(): PageFacts {
  return { origin: location.origin, isOffline: () => !navigator.onLine, isLoopbackDenied };
}
