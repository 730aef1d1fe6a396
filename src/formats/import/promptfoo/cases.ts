// A case for each test and each prompt. What was not carried over becomes an `@expect` that never holds.

import type { JsonObject } from '../../../core/base/json.ts';
import { limits } from '../../../core/base/limits.ts';
import { excerpt } from '../../../core/base/source.ts';
import type { Notes } from '../template/notes.ts';
import { block, quoted, writeCase } from '../write.ts';
import type { Check } from './assertions.ts';
import { isChatInValue, type Prompt } from './prompts.ts';
import type { Test } from './tests.ts';

/** The input that chooses among several prompts. */
export const choice = 'prompt_number';

/** A condition on the whole reply or its start, a pattern, or a text with white space at one of its ends. */
const readsEnds = /^!?(output( .=|\.starts)|\/)|[([ ]"( |\\[nt])|( |\\[nt])"[,)\]]/;
const longestTitle = 70;

function lineOf(check: Check): string {
  if ('expect' in check) return `@expect ${check.expect}`;
  return `@judge ${/^["\\]|[\p{Cc}\p{Cs}]|\{\{/u.test(check.judge) ? quoted(check.judge) : check.judge}`;
}

function caseOf(title: string, inputs: JsonObject, { reply, checks, gaps }: Omit<Test, 'vars'>): string {
  return block(writeCase({ title, inputs, reply }), [
    ...gaps.map((gap) => `@expect false ${quoted(gap)}`),
    ...checks.map(lineOf),
  ]);
}

/** Only the inputs name a case, as any other value may be a provider's key. */
function titleOf(title: string | undefined, inputs: JsonObject): string {
  const values = Object.values(inputs).filter((value) => typeof value !== 'object');
  return excerpt((title ?? values.join(', ')).replace(/\s+/g, ' ').trim(), longestTitle);
}

/** `bind` gives those of a test's values that are inputs. */
export function writeCases(
  tests: readonly Test[],
  prompts: readonly Prompt[],
  bind: (vars: JsonObject) => JsonObject,
  notes: Notes,
): string[] {
  const gap = (message: string): string => (notes.once(undefined, message), message);
  if (tests.length * prompts.length > limits.tableRows) {
    const gaps = [
      gap(`The tests were not carried over: they make more than ${limits.tableRows.toLocaleString('en')} cases.`),
    ];
    return [caseOf('Tests that were not imported', {}, { checks: [], gaps })];
  }
  if (tests.some(({ checks }) => checks.some((check) => 'expect' in check && readsEnds.test(check.expect))))
    notes.add(undefined, 'A reply is checked without the white space at its ends, which promptfoo keeps.');
  const counts = new Map<string, number>();
  return tests.flatMap((test, index) => {
    const wanted = titleOf(test.title, bind(test.vars)) || `Test ${index + 1}`;
    const count = (counts.get(wanted) ?? 0) + 1;
    counts.set(wanted, count);
    const title = count > 1 ? `${wanted} (${count})` : wanted;
    return prompts.map((prompt, at) => {
      const gaps = [...prompt.gaps, ...test.gaps];
      if (isChatInValue(prompt.messages, test.vars))
        gaps.push(gap('A value that is a list of messages was not carried over as turns.'));
      if (prompts.length === 1) return caseOf(title, bind(test.vars), { ...test, gaps });
      return caseOf(`${title}, prompt ${at + 1}`, bind({ ...test.vars, [choice]: at + 1 }), { ...test, gaps });
    });
  });
}
