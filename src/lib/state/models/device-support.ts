import type { Problem } from '../../../core/base/problem.ts';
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
