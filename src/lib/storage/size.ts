const bytesAround = 8;

/** About the most bytes that a value takes in the database. A text beyond Latin-1 takes two for each character. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return bytesAround + value.length * (/[\u0100-\uffff]/.test(value) ? 2 : 1);
  if (ArrayBuffer.isView(value)) return bytesAround + value.byteLength;
  if (typeof value !== 'object' || value === null) return bytesAround;
  return Object.entries(value).reduce((bytes, [key, item]) => bytes + key.length + sizeOf(item), bytesAround);
}
