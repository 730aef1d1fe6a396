import { Loader } from '../../core/workspace/loader.ts';

export const loader = new Loader();

/** Also serves the modules that `scripts/deferring.ts` defers. */
export const { lazy } = loader;
