import { expect, test } from 'vitest';
import { compile } from '../../../src/api/index.ts';

const given = {
  text: ' Tea for two ',
  people: [
    { name: 'Ada', age: 36 },
    { name: 'Bo', age: 9 },
  ],
  loose: { a: { b: 1 }, list: [3, 10, 2] },
};
const head = '@input text\n@input people: { name: string, age: int }[]\n@input loose: any\n@input none?: any\n';

function evaluate(expression) {
  const { diagnostics, messages } = compile(`${head}@var result = ${expression}\n={{json(result)}}`, { inputs: given });
  const error = diagnostics.find(({ severity }) => severity === 'error');
  return error ? error.code : JSON.parse(messages.at(-1).text.slice(1));
}

test.each([
  ['1 + 2 * 3 - 4 / 2', 5],
  ['10 - 3 - 2', 5],
  ['2 ** 3 ** 2 % 10', 2],
  ['-(1 + 2) * -2', 6],
  ['!false && 1 < 2 == true || false', true],
  ['false ? 1 : true ? 2 : 3', 2],
  ['"a" + 1 + \'b\'', 'a1b'],
  ['[0 || "x", 0 ?? "x", "" && "x", none ?? 1]', ['x', 0, '', 1]],
  [
    '[loose.a.b == "1", none == false, 0 === -0, [1, { a: 2 }] == [1, { a: 2 }], loose.a != { b: 1, c: null }]',
    [false, false, true, true, false],
  ],
  ['[none > 0, none <= 0, "a" < "b"]', [false, false, true]],
  [
    '[none?.a.b, none?.[0], none?.trim(), loose.gone, people[5], people[5]?.name]',
    [null, null, null, null, null, null],
  ],
  ['{ text, "two words": people[1]["name"] }', { text: given.text, 'two words': 'Bo' }],
  ['text.trim().toUpperCase().split(" ")', ['TEA', 'FOR', 'TWO']],
  [
    '[text.includes("for"), text.startsWith("T"), text.indexOf("a"), text.slice(1, -9), text.at(99)]',
    [true, false, 3, 'Tea', null],
  ],
  ['["7".padStart(3, "0"), "ab".repeat(2), (2.5).toFixed(2), "a😀".split("")]', ['007', 'abab', '2.50', ['a', '😀']]],
  ['["a-b-c".replace("-", "$&"), "a-b-c".replaceAll("-", ""), "ab".replaceAll("", ".")]', ['a$&b-c', 'abc', '.a.b.']],
  [
    '["a1 b2".replace(/(\\w)(\\d)/g, "$2$1$$"), "aA".replace(/a/i, "[$&]"), "a, b;c".split(/[,;] */)]',
    ['1a$ 2b$', '[a]A', ['a', 'b', 'c']],
  ],
  [
    '["a1 b2".match(/\\d/g), "a1".match(/a(x)?(\\d)/), "a".match(/b/), /^b$/m.test("a\\nb"), /[/]/.test("/")]',
    [['1', '2'], ['a1', null, '1'], null, true, true],
  ],
  ['people.filter(p => p.age > 10).map((p, i) => i + p.name)', ['0Ada']],
  [
    '[people.some(p => p.age < 10), people.every(p => p.age < 10), people.find(p => p.age > 99), people.findIndex(p => p.name == "Bo")]',
    [true, false, null, 1],
  ],
  [
    '[people.reduce((total, p) => total + p.age, 0), [1, 2].reduce((a, b) => a * b), [].reduce((a, b) => a)]',
    [45, 2, null],
  ],
  [
    '[loose.list.sort(), loose.list, loose.list.toSorted((a, b) => b - a), loose.list.reverse()]',
    [
      [2, 3, 10],
      [3, 10, 2],
      [10, 3, 2],
      [2, 10, 3],
    ],
  ],
  [
    '[[[1], [2]].flat(), [1].concat([2], 3), people.flatMap(p => [p.age, 0]), [1, null, "a"].join("-")]',
    [[1, 2], [1, 2, 3], [36, 0, 9, 0], '1--a'],
  ],
  ['people.includes({ age: 9, name: "Bo" })', true],
  ['people.map(p => people.filter(q => q.age < p.age).length)', [1, 0]],
  [
    '[abs(-2), floor(1.9), ceil(1.1), round(2.5), round(1.005, 2), min(3, 1), max(loose.list), sum([]), min([])]',
    [2, 1, 2, 3, 1.01, 1, 10, 0, null],
  ],
  [
    '[number(" 1.5 "), number("1,5"), number(""), string([1, 2]), json({ a: 1 })]',
    [1.5, null, null, '1, 2', '{"a":1}'],
  ],
  [
    '[keys(loose), values(loose.a), entries(loose.a), unique([1, "1", 1, { a: 1, b: 2 }, { b: 2, a: 1 }]).length]',
    [['a', 'list'], [1], [{ key: 'b', value: 1 }], 3],
  ],
  ['words("# It\'s well-known—two, 3.5 - 日本!")', ["It's", 'well-known', 'two', '3.5', '日', '本']],
  ['headings("# One #\\n```\\n# no\\n```\\nTwo\\n---\\n#no")', ['One', 'Two']],
  ['lists("- a\\n  - inner\\n\\n- b\\ntext\\n1. c\\n\\n* * *")', [['a', 'b'], ['c']]],
  ['tables("a | b\\n--|:-:\\n| 1 | x \\\\| y |\\n\\nc | d")', [{ header: ['a', 'b'], rows: [['1', 'x | y']] }]],
])('%s', (expression, value) => {
  expect(evaluate(expression)).toEqual(value);
});

test.each([
  ['globalThis', 'unknown-name'],
  ['text.constructor', 'no-fields'],
  ['loose.constructor', null],
  ['loose["__proto__"]', null],
  ['loose.list.constructor', 'no-fields'],
  ['loose.toString()', 'unknown-method'],
  ['loose.list.push(1)', 'unknown-method'],
  ['constructor(1)', 'unknown-function'],
  ['keys({ __proto__: 1 })', ['__proto__']],
])('reaches no global and no prototype: %s', (expression, outcome) => {
  expect(evaluate(expression)).toEqual(outcome);
});

test.each([
  ['loose.list + 1', 'wrong-type'],
  ['loose.a.b < "2"', 'wrong-type'],
  ['"a" + none', 'null-value'],
  ['[1, "a"].sort()', 'wrong-type'],
  ['sum(people)', 'wrong-type'],
  ['loose.list.slice()', 'argument-count'],
  ['/a/y.test("a")', 'bad-regex'],
  ['/(a)\\1/.test("a")', 'bad-regex'],
])('never coerces or guesses: %s', (expression, code) => {
  expect(evaluate(expression)).toBe(code);
});
