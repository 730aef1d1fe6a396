import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { readReply } from '../../src/core/contract/read/read-reply.ts';

interface Case {
  kind: string;
  schema: object;
  reply: string;
  value?: unknown;
  must: 'fail' | 'give the value' | 'give the value or fail';
}

export function run(corpusFolder: string): { name: string; passed: number; total: number; failures: string[] } {
  const cases: Case[] = JSON.parse(readFileSync(join(corpusFolder, 'faults', 'replies.json'), 'utf8'));
  const failures = cases.flatMap(({ kind, schema, reply, value, must }) => {
    const result = readReply(reply, schema);
    if (!result.ok) return must === 'give the value' ? [`${kind}: refused. ${result.problems[0]?.message}`] : [];
    const isRight = must !== 'fail' && isDeepStrictEqual(result.value, value);
    return isRight ? [] : [`${kind}: wrong value ${JSON.stringify(result.value)}`];
  });
  return { name: 'reply faults', passed: cases.length - failures.length, total: cases.length, failures };
}
