import type { Json } from '../base/json.ts';

export interface SheetRow {
  /** As the person's own program numbers it, from 1. */
  number: number;
  /** Text, unless the file says that a cell is something else. `null` is an empty one. */
  cells: Json[];
  /** Why none of it can be read. */
  fault?: string;
  /** Why a cell cannot be read, by its position. That matters only in a column that is used. */
  cellFaults?: Map<number, string>;
  /** The positions that are part of a merged cell further left. */
  mergedLeft?: Set<number>;
  /** The number of the first row above that it shares a merged cell with. */
  mergedUpTo?: number;
}

/** One way to read a table file: one of a workbook's sheets, or its text split at one separator. */
export interface Sheet {
  /** Without the empty ones. */
  rows: SheetRow[];
  separator?: string;
  /** Its cells are JSON, and text in them is neither trimmed nor ever taken for empty. */
  isExact?: true;
  /** Why the file cannot be read in this way. */
  problem?: string;
}

/** Every way to read a file, the likeliest first. The same content must give the same objects, as work is kept by them. */
export type SheetReader = (path: string, content: string | Uint8Array) => Sheet[];
