import { describe, expect, test } from 'vitest';
import { codeBlocks, readCode, readPartial } from '../../../src/core/contract/read/read-reply.ts';

const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``;

describe('readCode', () => {
  const code = 'def f():\n    return 1';

  test.each([
    ['bare code', `\n${code}\n\n`],
    ['a fence in prose', `Here it is:\n${fence('python', code)}\nEnjoy.`],
    ['a draft in reasoning', `<think>\n${fence('python', 'pass')}\n</think>\n${fence('python', code)}`],
    ['a command beside it', `${fence('bash', 'pip install x')}\n${fence('python', code)}`],
    ['usage and output', `${fence('python', code)}\nUsage:\n${fence('python', 'f()')}\nOutput:\n${fence('', '1')}`],
    ['a correction', `${fence('python', 'pass')}\nOops, corrected:\n${fence('python', code)}`],
    ['an indented fence', `1. Save it:\n${fence('python', code).replace(/^/gm, '   ')}`],
  ])('reads %s', (_, reply) => {
    expect(readCode(reply)).toMatchObject({ ok: true, value: `${code}\n` });
  });

  test('keeps a fence that is part of the code', () => {
    const documented = `def f():\n    """\n${fence('', 'f()')}\n    """\n`;
    expect(readCode(documented).value).toBe(documented);
    expect(readCode(fence('markdown', fence('sh', 'make'))).value).toBe(`${fence('sh', 'make')}\n`);
  });

  test.each([
    ['markdown', `# Kiln\n\nInstall it:\n\n${fence('', 'npm i kiln')}\n\nThen:\n${fence('', 'kiln\nkiln --hot')}`],
    ['md', `${fence('sh', 'make')}\n${fence('', 'make test')}\nDone.`],
    ['python', `def f():\n    """Use:\n${fence('', 'f()')}\n    """`],
    ['c', `/*\n${fence('', 'f();')}\n*/\nvoid f();`],
    ['bash', `cat > a.md <<'END'\n${fence('', 'make')}\nEND`],
  ])('keeps a bare fence within %s', (language, content) => {
    const reply = `Here:\n${fence(language, content)}\n\nEnjoy.`;
    expect(readCode(reply).value).toBe(`${content}\n`);
    expect(codeBlocks(`${reply}\nb.txt\n${fence('', 'b')}`).map((block) => block.content)).toEqual([
      `${content}\n`,
      'b\n',
    ]);
  });

  test.each(['b.txt', '**b.txt**', '### b.txt', '\nThen run this.', 'Run it with:'])(
    'ends a Markdown block that is followed by %j and another',
    (lead) => {
      const blocks = codeBlocks(`a.md\n${fence('', '# A')}\n${lead}\n${fence('', 'b')}`);
      expect(blocks.map(({ content }) => content)).toEqual(['# A\n', 'b\n']);
    },
  );

  test.each([
    ['malformed', fence('markdown', `# A\n${fence('', 'Usage:')}\nEnd`)],
    ['rival-answers', `${fence('js', 'a()')}\nOr:\n${fence('js', 'b()')}`],
    ['rival-answers', `a.js\n${fence('js', 'a()')}\nAnd the corrected \`b.js\`:\n${fence('js', 'b()')}`],
    ['cut-off', '```js\nfunction a() {'],
    ['cut-off', `${fence('js', 'a()')}\nCorrected:\n\`\`\`js\nb(`],
    ['withdrawn', `${fence('js', 'a()')}\nWait, that is wrong.`],
    ['refusal', "I can't help with that."],
    ['no-value', 'Here is the code:\nprint(1)'],
    ['empty', ' \n'],
  ])('fails with %s on %j', (problem, reply) => {
    expect(readCode(reply).problems?.[0].code).toBe(problem);
  });
});

describe('codeBlocks', () => {
  test.each([
    fence('ts title="src/a.ts"', 'x'),
    fence('ts:src/a.ts', 'x'),
    fence('src/a.ts', 'x'),
    fence('ts', '// File: src/a.ts\nx'),
    `## 1. \`src/a.ts\` (new)\n\n${fence('ts', 'x')}`,
    `### src/a.ts\nThis holds the logic.\n${fence('ts', 'x')}`,
    `**File: src/a.ts**\n${fence('ts', 'x')}`,
    `Create \`src/a.ts\` with this:\n${fence('ts', 'x')}`,
  ])('finds the path in %j', (reply) => {
    expect(codeBlocks(reply).map(({ path }) => path)).toEqual(['src/a.ts']);
  });

  test.each([
    'Run `a.py` like so:',
    'Add this to `a.py`:',
    '## Node.js',
    'Both `a.py` and `b.py` need:',
    'Version 1.2',
  ])('takes no path from %j', (lead) => {
    expect(codeBlocks(`${lead}\n${fence('python', 'x')}`)).toEqual([{ language: 'python', content: 'x\n' }]);
  });

  test('leaves out a block that was cut off', () => {
    expect(codeBlocks(`${fence('', 'a')}\n\`\`\`\nb`)).toEqual([{ content: 'a\n' }]);
  });
});

test.each([
  ['Sure, see [1] and {this}', undefined],
  ['<think>{"a": 1}', undefined],
  ['```json\n{', {}],
  ['{"a": 1, "b', { a: 1 }],
  ['{"a": tru', {}],
  ['{"a": "caf\\u00', { a: 'caf' }],
  ['<think>x</think>[{"a": [1, 2', [{ a: [1, 2] }]],
])('readPartial(%j)', (text, value) => {
  expect(readPartial(text)).toEqual(value);
});
