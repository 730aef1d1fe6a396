import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { readReply } from '../../../src/core/contract/read/read-reply.ts';

const { types, kinds } = parse(readFileSync(new URL('replies.yaml', import.meta.url), 'utf8'), { maxAliasCount: -1 });

describe.each(Object.keys(kinds))('%s', (kind) => {
  test.each(kinds[kind])('%s from %j', (type, reply, outcome) => {
    const result = readReply(reply, types[type]);
    if (!outcome?.fails) {
      expect(result).toEqual({ ok: true, value: outcome, fixes: expect.any(Array) });
    } else {
      expect(result.ok).toBe(false);
      if (outcome.fails !== 'any') expect(result.problems[0].code).toBe(outcome.fails);
    }
  });
});
