/** The index that a key moves the focus to among `count` items, or undefined for a key that moves nothing. */
export function rove(key: string, index: number, count: number, axis: 'horizontal' | 'vertical'): number | undefined {
  const [previous, next] = axis === 'horizontal' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
  if (key === next) return (index + 1) % count;
  if (key === previous) return (Math.max(index, 0) + count - 1) % count;
  if (key === 'Home') return 0;
  if (key === 'End') return count - 1;
  return undefined;
}
