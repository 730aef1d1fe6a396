import { expect } from 'vitest';
import { Meter } from '../../../src/runtime/call/meter.ts';
import { RunPool } from '../../../src/runtime/pool.ts';
import { doubled } from '../../support/doubling.ts';
import { doubling, statuses, tryAll } from '../cases/rig.ts';
import { ran } from '../tasks/rig.ts';
import { test } from './rig.ts';

test('two suites and a run in one pool spend one allowance', async ({ rig }) => {
  const pool = new RunPool(rig.host.clock, new Meter({ maxCalls: 5 }, {}));
  rig.server.reply = doubled;
  expect(statuses(await tryAll(rig, doubling(3), { pool }))).toEqual(['passed', 'passed', 'passed']);
  expect(statuses(await tryAll(rig, doubling(3), { pool })).sort()).toEqual(['error', 'passed', 'passed']);
  expect((await ran(rig, 'Double 9', { pool })).error.code).toBe('call-limit');
  expect(rig.server.requests).toHaveLength(5);
});

test('a wrong key that one run of a pool meets spares the next its request', async ({ rig }) => {
  const pool = new RunPool(rig.host.clock);
  rig.server.answer({ status: 401 });
  await ran(rig, 'Hello', { pool });
  expect(statuses(await tryAll(rig, doubling(2), { pool }))).toEqual(['error', 'error']);
  expect(rig.server.requests).toHaveLength(1);
});
