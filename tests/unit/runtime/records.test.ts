import { expect, test } from 'vitest';
import { bundleSchema, runSchema } from '../../../src/core/records/schemas.ts';
import { resultOf, summarize } from '../../../src/core/records/summary.ts';

function record(...bodies: object[]) {
  const events = bodies.map((body, seq) => ({ seq, ms: seq * 10, scope: [], ...body }));
  return { v: 1, id: 'r', startedAt: 0, app: '9.0.0', kind: 'prompt', path: 'main.parl', specHash: '00000000', events };
}

const request = (call: number) => ({ type: 'request', call, why: 'prompt', model: 'a/b', messages: [], settings: {} });
const reply = (call: number, more = {}) => ({ type: 'reply', call, text: 'Hi', finish: 'stop', ...more });

test('fields and events of a later version are kept, and skipped', () => {
  const later = {
    ...record(
      { type: 'vote', score: 3 },
      request(1),
      reply(1, { mood: 'calm' }),
      { type: 'constructor' },
      { type: 'end', status: 'ok', value: 'Hi' },
    ),
    colour: 'red',
  };
  const read = runSchema.parse(later);
  expect(read).toEqual(later);
  expect(resultOf(read)).toMatchObject({ ok: true, output: 'Hi', attempts: 1, latencyMs: 40 });
});

test('an event of a known type must be whole', () => {
  expect(runSchema.safeParse(record(reply(1, { text: 7 }))).error?.issues).toMatchObject([
    { path: ['events', 0, 'text'] },
  ]);
});

test("the end of a task is not the run's", () => {
  const { events } = runSchema.parse(record({ type: 'end', status: 'ok', scope: ['draft', 3] }));
  expect(summarize(events).status).toBe('unfinished');
});

test('a cost is given only if it covers every reply that used tokens', () => {
  const usage = { input: 1, output: 2 };
  const costOf = (cost?: number) =>
    summarize(
      runSchema.parse(record(request(1), reply(1, { usage, cost: 1 }), request(2), reply(2, { usage, cost }))).events,
    ).cost;
  expect([costOf(2), costOf(undefined)]).toEqual([3, undefined]);
});

test.for([['../a'], ['/a'], ['a//b'], ['C:a'], ['a\\b'], ['a\nb'], ['e\u0301'], [''], ['a.md', 'A.md']])(
  'a bundle with the path %j is refused',
  (paths) => {
    expect(bundleSchema.safeParse({ parlance: 1, files: paths.map((path) => ({ path, text: '' })) }).success).toBe(
      false,
    );
  },
);

test('a value nested without end is refused, not a crash', () => {
  const values = JSON.parse(`{"a":${'['.repeat(50_000)}${']'.repeat(50_000)}}`);
  expect(bundleSchema.safeParse({ parlance: 1, files: [], inputs: [{ path: 'a', values }] }).error?.message).toContain(
    '200 deep',
  );
});
