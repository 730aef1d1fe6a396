import type { Problem } from '../../../core/base/problem.ts';
import type { PageFacts } from '../../../runtime/host.ts';
import { noWebAssembly, noWideMemory } from '../../../runtime/providers/device/problems.ts';

/** Why this browser can run no model, if it cannot. Browsers with 64-bit memory have all else that the engine uses. */
export function browserLack(): Problem | undefined {
  if (typeof WebAssembly === 'undefined') return noWebAssembly();
  try {
    new WebAssembly.Memory({ address: 'i64', initial: 1n } as unknown as WebAssembly.MemoryDescriptor);
    return undefined;
  } catch {
    return noWideMemory();
  }
}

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
