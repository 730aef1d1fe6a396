// What this browser and its device can give a model.

import type { Problem } from '../../../core/base/problem.ts';
import { noWebAssembly } from '../../../runtime/providers/device/problems.ts';

/** Why this browser can run no model, if it cannot. */
export function browserLack(): Problem | undefined {
  return typeof WebAssembly === 'undefined' ? noWebAssembly() : undefined;
}

function hasWideMemory(): boolean {
  try {
    new WebAssembly.Memory({ address: 'i64', initial: 1n } as unknown as WebAssembly.MemoryDescriptor);
    return true;
  } catch {
    return false;
  }
}

const canSuspend = (): boolean => !browserLack() && 'Suspending' in WebAssembly;

/** wllama's second build does without two newer parts of WebAssembly. Firefox runs the first with only one, and faster. */
export function needsCompatibleBuild(): boolean {
  return !hasWideMemory() || !(canSuspend() || navigator.userAgent.includes('Firefox'));
}

/** A graphics card that the browser only imitates is slower than the processor. */
export async function hasGraphicsCard(): Promise<boolean> {
  if (!canSuspend() && !needsCompatibleBuild()) return false;
  const adapter = await navigator.gpu?.requestAdapter().catch(() => null);
  return !!adapter && !adapter.info?.isFallbackAdapter;
}

/** Past four, half of what a device counts are slow cores or second threads, which hold the others up. */
export function threadCount(): number {
  const cores = navigator.hardwareConcurrency || 1;
  return Math.min(cores, Math.max(4, Math.floor(cores / 2)), 8);
}

/** Threads need an isolated page. The service worker isolates it, but from the second load on. */
export function reloadGivesThreads(): boolean {
  return !crossOriginIsolated && threadCount() > 1 && !!navigator.serviceWorker?.controller;
}
