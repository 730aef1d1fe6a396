import type { PageFacts } from '../../../runtime/host.ts';

/** The browser wants to be told this with each question about its own model. */
export const browserModelUse: LanguageModelCreateCoreOptions = {
  expectedOutputs: [{ type: 'text', languages: ['en'] }],
};

/** Asking downloads nothing. */
export async function browserModelState(): Promise<Availability> {
  if (typeof LanguageModel === 'undefined') return 'unavailable';
  return LanguageModel.availability(browserModelUse).catch(() => 'unavailable');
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
