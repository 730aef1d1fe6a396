import { Loader } from '../../core/workspace/loader.ts';

export const loader = new Loader();

const parts: (() => unknown)[] = [];

/** Also serves the modules that `scripts/deferring.ts` defers. */
export const lazy: Loader['lazy'] = (load) => {
  const part = loader.lazy(load);
  parts.push(part);
  return part;
};

/** Wants every part, within `settle`. */
export function wantAll(): void {
  for (const part of parts) part();
}
