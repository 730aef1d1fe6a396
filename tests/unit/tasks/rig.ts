import { expect } from 'vitest';
import { resultOf } from '../../../src/core/records/summary.ts';
import { passesOf } from '../../../src/core/records/tasks.ts';
import { runProgram, type RunOptions } from '../../../src/runtime/run.ts';
import { opened } from '../cases/rig.ts';
import type { Rig } from '../runtime/rig.ts';

export async function ran(rig: Rig, source: string, options: RunOptions = {}, contents = {}) {
  const { program, workspace } = opened(source, contents);
  expect(program.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const usual = { defaultModel: 'custom/m', allowance: { maxCalls: 200 }, workspace };
  const run = await runProgram(program, { ...rig.options, ...usual, ...options }, rig.host);
  const passes = passesOf(run.events).map(({ id, end }) => `${id} ${end?.from ?? end?.status}`);
  return { run, passes, ...resultOf(run) };
}

/** The model answers each request by the first of these words that its last message holds, in turn if there are several. */
export function script(rig: Rig, replies: Record<string, string | string[]>) {
  rig.server.reply = (asked) => {
    const reply = Object.entries(replies).find(([words]) => asked.includes(words))?.[1] ?? asked.toUpperCase();
    return { text: [typeof reply === 'string' ? reply : reply.length > 1 ? reply.shift() : reply[0]] };
  };
}

export const asked = (rig: Rig) => rig.server.requests.map(({ body }) => body.messages.at(-1).content);
