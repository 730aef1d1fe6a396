export type Pieces = AsyncIterable<Uint8Array<ArrayBuffer>>;

/** Other sites may share this origin, so only what has this name is ours. */
export const storeName = 'parlance-models';

/** A place in the browser for models' files. Only a whole one is listed or read. */
export interface ModelStore {
  /** It may also reject. */
  isUsable(): Promise<boolean>;
  list(): Promise<{ id: string; bytes: number }[]>;
  read(id: string): Promise<Blob | undefined>;
  write(id: string, pieces: Pieces): Promise<void>;
  remove(id: string): Promise<void>;
  clear(): Promise<void>;
}
