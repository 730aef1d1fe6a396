import { expect } from 'vitest';
import { visitTable } from '../../../src/documents/sheets/read.ts';
import { filesOf } from '../../../src/core/base/files.ts';
import type { CachedReply } from '../../../src/core/records/settings.ts';
import type { Plan, Trial } from '../../../src/core/records/suite.ts';
import { workspaceOf } from '../../../src/core/workspace/eager.ts';
import { Suite } from '../../../src/runtime/suite/suite.ts';
import { runSuite, type SuiteOptions } from '../../../src/runtime/suite/run-suite.ts';
import type { Rig } from '../runtime/rig.ts';

type Contents = Record<string, string | Uint8Array>;

export function opened(source: string, contents: Contents = {}) {
  const files = filesOf(new Map(Object.entries(contents)));
  const workspace = workspaceOf({ files, visitTable });
  return { program: workspace.check('main.parl', source), workspace, files };
}

export function suiteOf(source: string, plan: Partial<Plan> = {}, contents: Contents = {}) {
  const { program, workspace } = opened(source, contents);
  expect(program.diagnostics).toEqual([]);
  return new Suite(program, workspace, { columns: [{ label: 'm', model: 'custom/m' }], repeats: 1, ...plan });
}

/** A prompt with a case for each number from 1, which passes if the reply is twice that. */
export function doubling(cases: number, plan: Partial<Plan> = {}, settings = '') {
  const rows = Array.from({ length: cases }, (_, index) => index + 1);
  const source = `${settings}\n@input n: int\nDouble {{n}}\n@cases "n.csv"\n  @expect output == "= " + n * 2`;
  return suiteOf(source, plan, { 'n.csv': ['n', ...rows].join('\n') });
}

export function tryAll(rig: Rig, suite: Suite, options: Partial<SuiteOptions> = {}, slots = suite.slots()) {
  return runSuite(suite, slots, { allowance: { maxCalls: 200 }, signal: rig.stop.signal, ...options }, rig.host);
}

export const statuses = (trials: Trial[]) => trials.map(({ status }) => status);

export function giveCache(rig: Rig, hours = 24) {
  const kept = new Map<string, CachedReply>();
  rig.host.cache = {
    lifetimeMs: hours * 3_600_000,
    get: async (key) => kept.get(key),
    put: async (key, reply) => void kept.set(key, reply),
  };
  return kept;
}
