import { expect, test } from 'vitest';
import { compile } from '../../../src/api/index.ts';

const files = {
  'LEXICON.md': `| Term | Definition |
| --- | --- |
| **Levain** | Fermented flour and water. |
| **Peel** | UNUSED shovel for the oven. |

## Relationships

- RELATION: a Peel never touches a Levain.

## Example dialogue

> DIALOGUE: is the Levain ready yet?
`,
};
const source = `Describe the Levain.
@example
  FIRST example of a reply.
@example
  SECOND example of a reply.
@optional
  EARLY remark that may go.
@optional
  LATE remark that may go.
{{note}}`;
const within = (limit: number) => compile(`${source}\n@budget ${limit}`, { files, inputs: { note: 'Never cut.' } });

test('each token less cuts the next thing in order, and only what must stay is an error', () => {
  const order = ['DIALOGUE', 'RELATION', 'UNUSED', 'SECOND', 'FIRST', 'LATE', 'EARLY'];
  let compiled = within(1000);
  for (let cuts = 0; cuts <= order.length; cuts++) {
    const text = compiled.messages.map(({ text }) => text).join('\n');
    expect(compiled.diagnostics).toEqual([]);
    expect(order.filter((word) => !text.includes(word))).toEqual(order.slice(0, cuts));
    expect(compiled.budget.cuts.map(({ level }) => level)).toEqual([1, 1, 1, 2, 2, 3, 3].slice(0, cuts));
    expect(text).toMatch(/Fermented[^]*Describe[^]*Never cut/);
    expect(within(compiled.budget.tokens).messages).toEqual(compiled.messages);
    compiled = within(compiled.budget.tokens - 1);
  }
  expect(compiled).toMatchObject({ ok: false, diagnostics: [{ message: expect.stringContaining('1 over') }] });
});

test('a term that only an input uses is kept', () => {
  const options = { files, inputs: { note: 'A peel broke.' } };
  const { budget, messages } = compile('@budget 1\n{{note}}', options);
  expect(budget.cuts.at(-1)).toMatchObject({ file: 'LEXICON.md', line: 3 });
  expect(messages[0].text).toContain('Peel');
  expect(messages[0].text).not.toContain('Fermented');
});

test('with no budget, an optional block is plain text', () => {
  expect(compile('One\n@optional\n  Two').messages).toEqual([{ role: 'user', text: 'One\nTwo' }]);
});
