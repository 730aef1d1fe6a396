import type { Json } from '../../../base/json.ts';
import type { Loose } from '../loose.ts';
import type { Log } from './notes.ts';
import type { Schema, Shape } from './shape.ts';

/** What the fitting of one kind of value needs of the whole. */
export interface Context {
  readonly schema: Schema;
  /** The way to the value being fitted. Whoever pushes a step pops it. */
  readonly steps: (string | number)[];
  /** Take no liberty: the question is whether a finished value meets a schema. */
  readonly exact: boolean;
  /** The value means nothing if a problem was logged. */
  fit(loose: Loose, shape: Shape, log: Log): Json;
}
