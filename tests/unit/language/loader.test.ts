import { expect, test } from 'vitest';
import { Loader } from '../../../src/core/workspace/loader.ts';

function shelf() {
  const loader = new Loader();
  const loaded = new Map();
  const loads = [];
  const get = (name) => {
    if (!loaded.has(name))
      loader.want(name, async () => {
        loads.push(name);
        if (name === 'broken') throw new Error('No network.');
        loaded.set(name, name.toUpperCase());
      });
    return loaded.get(name);
  };
  return { loader, get, loads };
}

test('work that misses nothing does not wait, and its own mistake is thrown', () => {
  const { loader } = shelf();
  expect(loader.settle(() => 1)).toBe(1);
  expect(() => loader.settle(() => JSON.parse('{'))).toThrow(SyntaxError);
});

test('what work gave or threw while it missed something is discarded, and each thing is loaded once', async () => {
  const { loader, get, loads } = shelf();
  const results = await Promise.all([
    loader.settle(() => [get('a'), get('b')]),
    loader.settle(() => get('b').length + get('c').length),
    loader.settle(async () => get(await Promise.resolve('d')).toLowerCase()),
  ]);
  expect([results, loads]).toEqual([
    [['A', 'B'], 2, 'd'],
    expect.toSatisfy((names) => names.toSorted().join('') === 'abcd'),
  ]);
});

test('a load that fails rejects, and spoils no later work', async () => {
  const { loader, get } = shelf();
  await expect(loader.settle(() => get('broken'))).rejects.toThrow('No network.');
  expect(await loader.settle(() => get('a'))).toBe('A');
});
