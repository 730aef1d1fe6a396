import { expect, test } from 'vitest';
import { check } from '../../../src/core/compiler/check.ts';
import { engines } from '../../../src/core/compiler/engines.ts';
import { checkCase } from '../../../src/core/cases/check-case.ts';

function caseOf(source: string, ...lines: string[]) {
  const program = check(`${source}\n@case One\n${lines.map((line) => `  ${line}`).join('\n')}`, engines);
  expect(program.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return checkCase(program, program.cases[0]);
}

const checked = (source: string, reply: string) =>
  caseOf(`${source}\nGo.`, `output = ${JSON.stringify(reply)}`).sample.checked;
const messages = (source: string, reply: string) => checked(source, reply).problems.map(({ message }) => message);

test.each([
  ['int[]', '[1, "many", 3]', /^Row 2: .*many/],
  ['{ n: int }', 'n/a', /Expected .*n.* but the reply was .*n\/a/],
  ['oneof(labels)', 'green', /red.*blue/],
  ['date', '2031-02-30', /date/],
  ['files', '[{ "path": "../up.txt", "content": "" }]', /`\.\.\/up\.txt`/],
  ['files', '[{ "path": "a", "content": "" }, { "path": "A/b", "content": "" }]', /Another file or folder/],
])('@output %s refuses %s', (type, reply, message) => {
  const source = `@var labels = ["red", "blue"]\n@output ${type}`;
  expect(messages(source, reply)).toEqual([expect.stringMatching(message)]);
  expect(checked(source, reply)).not.toHaveProperty('value');
});

test.each([
  ['text', '  Hello \n', 'Hello'],
  ['markdown', '```markdown\n# Title\n```', '# Title'],
  ['markdown', '```js\nx\n```', '```js\nx\n```'],
  ['code', 'Here you are:\n```py\nprint(1)\n```', 'print(1)\n'],
  ['json', 'Sure: {"a": [1,]}', { a: [1] }],
  ['yaml', 'a:\n  - 1', { a: [1] }],
  ['files', '### ./src/a.js\n```js\nx\n```', [{ path: 'src/a.js', content: 'x\n' }]],
  ['bool', '**Yes**', true],
])('@output %s reads %j', (type, reply, value) => {
  expect(checked(`@output ${type}\n@require output != null`, reply).value).toEqual(value);
});

test('a quote is placed in the one text of its source that holds it', () => {
  const source =
    '@var pages = [{ text: "One is red.", source: "Two is blue" }, { text: "So TWO is green.", source: "b" }]\n@output quote(pages)[]';
  const { quotes, problems } = checked(source, '["two is green", "Two is blue", "red. So"]');
  expect(quotes[0].place).toEqual({ within: '/1/text', from: 3, before: 'So ', text: 'TWO is green', after: '.' });
  expect(problems.map(({ path }) => path)).toEqual(['/1', '/2']);
});

test('in a union, a quote is looked for only where the value is one', () => {
  const source = '@var note = "Rain today."\n@output ("none" | { a: int } | { a: int, q: quote(note) })[]';
  expect(messages(source, '["none", {"a": 1}, {"a": 1, "q": "rain"}]')).toEqual([]);
  expect(messages(source, '[{"a": 1, "q": "snow"}]')).toEqual(['Row 1, q: “snow” is not in `note`.']);
});

test('a rule over a list names the items that break it', () => {
  const source = '@output { rows: int[] }\n@require output.rows.every(n => n > 0) "Positive" SIGN';
  expect(checked(source, '{"rows": [1, 0, 2, -1]}').problems).toEqual([
    { code: 'SIGN', message: 'rows, item 2: Not met: Positive. It compared 0 with 0.', path: '/rows/1' },
    { code: 'SIGN', message: 'rows, item 4: Not met: Positive. It compared -1 with 0.', path: '/rows/3' },
  ]);
});

test('a rule that cannot be worked out is not met', () => {
  expect(messages('@output int[]\n@require output[0] + 1 > 0', '[]')).toEqual([
    expect.stringContaining('has no value'),
  ]);
});

test('fixes are recorded, and all is checked again after them', () => {
  const source = `@output string
@require output.length <= 4 LONG
  @fix output.slice(0, 4)
@require !output.includes(" ")
  @fix output.replace(/ /g, "__")`;
  const { value, fixes } = checked(source, 'abcdef');
  expect([value, fixes.map(({ message }) => message)]).toEqual([
    'abcd',
    ['`@fix output.slice(0, 4)` changed "abcdef" to "abcd".'],
  ]);
  expect(checked(source, 'a bc').value).toBe('a__b');
  expect(checked(source, 'a bcdef').problems).toMatchObject([{ code: 'LONG' }]);
});

test('a fix cannot get a value past its type or its quote', () => {
  expect(messages('@output "a" | "b"\n@require output != "a"\n  @fix "c"', 'a')).toEqual([
    'Not met: `output != "a"`. It compared "a" with "a".',
  ]);
  const quoted = '@var note = "Rain today"\n@output quote(note)\n@require output != "Rain"\n  @fix "Snow"';
  expect(checked(quoted, 'Rain').problems).toMatchObject([{ code: 'quote-not-found' }]);
});

test('punctuation alone is no quote, and is not said to be absent', () => {
  expect(messages('@var line = "ls ."\n@output { part: quote(line) }', '{"part": "."}')).toEqual([
    expect.stringMatching(/is only punctuation\. Quote it with a word of `line`/),
  ]);
});

test('a preference only warns', () => {
  expect(checked('@prefer output.length < 2 "Be short"', 'Long')).toMatchObject({
    value: 'Long',
    warnings: [{ message: 'Not met: Be short. It compared 4 with 2.' }],
  });
});

const counting = '@input n: int = 1\n@require n > 0 SMALL\n@output int\n@require output < 10 BIG\nCount to {{n}}.';

test.each([
  ['passed', ['output = 3', '@expect output == 3']],
  ['passed', ['output = 30', '@expect fails']],
  ['passed', ['output = 30', '@expect fails BIG']],
  ['passed', ['n = 0', '@expect fails SMALL']],
  ['passed', ['n = 7', '@expect compiled.messages.at(-1).text == "Count to 7."']],
  ['failed', ['output = 30']],
  ['failed', ['output = 30', '@expect output == 30']],
  ['failed', ['output = 3', '@expect fails']],
  ['failed', ['output = "x"', '@expect fails BIG']],
  ['failed', ['n = 0']],
  ['needs-model', ['@expect output == 3']],
  ['needs-model', ['@expect fails']],
])('a case is %s with %j', (status, lines) => {
  expect(caseOf(counting, ...lines).status).toBe(status);
});

test('an expectation that fails shows what it compared', () => {
  expect(caseOf(counting, 'output = 3', '@expect output + 1 == 5').expectations).toMatchObject([
    { met: false, detail: 'It expected 5, and the reply gave 4.' },
  ]);
});

test('a case that lacks an input does not count as an expected failure', () => {
  expect(caseOf('@input a\n{{a}}', 'output = "x"', '@expect fails').status).toBe('failed');
});

test('types that double at each level stay small in the prompt and the schema', () => {
  const types = Array.from({ length: 300 }, (_, at) => `@type T${at} = { a?: T${at + 1}, b?: T${at + 1} }`).join('\n');
  expect(checked(`${types}\n@type T300 = int\n@output T0`, '{"a": {"b": {}}}').value).toEqual({ a: { b: {} } });
});
