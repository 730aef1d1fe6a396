import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { readReply } from '../../src/core/contract/read/read-reply.ts';

/** `expected` is null where the reply must be refused. */
interface Case {
  name: string;
  schema: object;
  reply: string;
  expected: unknown;
}

export function run(corpusFolder: string): { name: string; passed: number; total: number; failures: string[] } {
  const cases: Case[] = JSON.parse(readFileSync(join(corpusFolder, 'replies', 'cases.json'), 'utf8'));
  const failures = cases.flatMap(({ name, schema, reply, expected }) => {
    const result = readReply(reply, schema);
    if (!result.ok) return expected === null ? [] : [`${name}: refused. ${result.problems[0]?.message}`];
    const isRight = expected !== null && isDeepStrictEqual(result.value, expected);
    return isRight ? [] : [`${name}: wrong value ${JSON.stringify(result.value)}`];
  });
  return { name: 'replies', passed: cases.length - failures.length, total: cases.length, failures };
}
