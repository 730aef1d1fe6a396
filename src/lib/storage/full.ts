export function isStorageFull(error: unknown): boolean {
  const { name, inner } = (error ?? {}) as { name?: string; inner?: unknown };
  return name === 'QuotaExceededError' || (inner !== undefined && isStorageFull(inner));
}

export const storageIsFull = "This browser's storage is full.";
