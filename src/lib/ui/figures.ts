// The figures of a run, as they are shown.

/** "$0.0002", "$1.25": cents, or for less the first digits that are not zero. */
export function dollars(amount: number): string {
  if (amount > 0 && amount < 0.0001) return '< $0.0001';
  const digits = amount > 0 && amount < 0.1 ? 4 : 2;
  return `$${amount.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: digits })}`;
}

/** "240 ms", "1.9 s", "2 min 5 s". */
export function duration(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`;
  if (ms < 60_000) return `${(ms / 1000).toFixed(1)} s`;
  return `${Math.floor(ms / 60_000)} min ${Math.floor(ms / 1000) % 60} s`;
}

/** "128K", "1M". */
export function compact(amount: number): string {
  return amount.toLocaleString('en', { notation: 'compact', maximumFractionDigits: 0 });
}
