import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hashOf } from '../../../src/core/base/hash.ts';
import type { Flow } from '../../../src/core/compiler/program.ts';
import { flatten } from '../../../src/core/compiler/tasks/order.ts';
import { schedule, type Settled } from '../../../src/runtime/tasks/schedule.ts';
import { opened } from '../cases/rig.ts';

const size = 8;
const some = fc.uniqueArray(fc.nat(size - 1), { maxLength: 2 });

/** Needs lead only to earlier tasks, choices anywhere, and the file lists them in any order. */
const sources = fc
  .tuple(
    fc.array(fc.record({ reads: some, soft: some, after: some, next: some }), { minLength: size, maxLength: size }),
    fc.shuffledSubarray([...Array(size).keys()], { minLength: size }),
  )
  .map(([tasks, order]) =>
    order
      .map((index) => {
        const { reads, soft, after, next } = tasks[index];
        const earlier = (list: number[]) => list.filter((other) => other < index);
        return [
          `@task t${index}`,
          'Go.',
          ...earlier(reads).map((other) => `{{t${other}.output}}`),
          ...earlier(soft.slice(1)).map((other) => `{{t${other}.output ?? ""}}`),
          ...earlier(after.slice(1)).map((other) => `@after t${other}`),
          ...next.map((other) => `@if output == "${other}"\n    @next t${other}`),
        ].join('\n  ');
      })
      .join('\n'),
  );

/** Each reply depends only on what its task was given. `delays` decide the order in which they arrive. */
async function play(flow: Flow, salt: number, delays: number[]) {
  const running = new Set<string>();
  const latest = new Map<string, Settled>();
  const lastGiven = new Map<string, string>();
  const starts: string[] = [];
  const loopsAround = new Map(flatten(flow.order).map(({ id, heads }) => [id, heads]));
  const results = await schedule(flow, {
    skip: ({ id }) => void latest.set(id, { status: 'skipped' }),
    async perform({ task, outputs, note, rounds }) {
      for (const need of task.needs) {
        const settled = latest.get(need);
        expect([need, running.has(need), settled?.status]).toEqual([need, false, expect.stringMatching(/ok|skipped/)]);
        // What the last round of a loop skipped may keep an earlier output.
        expect(settled.status === 'ok' ? [settled.value] : [null, lastGiven.get(need)]).toContain(outputs.get(need));
      }
      expect([running.has(task.id), rounds.length]).toEqual([false, loopsAround.get(task.id).length]);
      running.add(task.id);
      const value = hashOf([salt, task.id, rounds, [...outputs], note]);
      const delay = delays[starts.push(value) % delays.length];
      for (let tick = 0; tick < delay; tick++) await Promise.resolve();
      const [pick, luck] = [value.slice(0, 4), value.slice(4, 8)].map((digits) => parseInt(digits, 16));
      const settled: Settled =
        luck % 30 === 0
          ? { status: 'failed', error: { code: 'test', message: task.id } }
          : { status: 'ok', value, next: task.next[pick % (task.next.length + 1)], note: { text: value, tags: [] } };
      running.delete(task.id);
      lastGiven.set(task.id, value);
      latest.set(task.id, settled);
      return settled;
    },
  });
  return { results: Object.fromEntries(results), starts: starts.sort() };
}

test('on any graph no task starts before its needs, the run ends, and the order of replies does not matter', async () => {
  const delays = fc.array(fc.nat(60), { minLength: 1, maxLength: 9 });
  let withLoops = 0;
  await fc.assert(
    fc.asyncProperty(sources, fc.nat(), delays, delays, async (source, salt, first, second) => {
      const { program } = opened(source);
      expect(program.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      const played = await play(program.flow, salt, first);
      expect(Object.keys(played.results)).toHaveLength(size);
      expect(await play(program.flow, salt, second)).toEqual(played);
      if (played.starts.length > size) withLoops++;
    }),
    { seed: 6, numRuns: 400 },
  );
  expect(withLoops).toBeGreaterThan(5);
});

test('a chain of 5,000 tasks is checked and run', async () => {
  const chain = Array.from({ length: 5000 }, (_, n) => `@task t${n}\n  Go on. ${n ? `{{t${n - 1}.output}}` : ''}`);
  const { program } = opened(chain.join('\n'));
  const results = await schedule(program.flow, {
    skip() {},
    perform: async ({ outputs }) => ({ status: 'ok', value: 1 + Number([...outputs.values()][0] ?? 0) }),
  });
  expect(results.get('t4999')).toMatchObject({ value: 5000 });
});
