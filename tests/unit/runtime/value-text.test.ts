import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { valueText } from '../../../src/runtime/value-text.ts';

test('CSV has a column for every field, and no cell that a spreadsheet would run', () => {
  const rows = [{ '=a': '=1+1\nx', n: -2 }, { n: 1, more: ['@x'] }, { '=a': '-3' }];
  expect(valueText(rows, 'csv')).toBe(`"'=a",n,more\r\n"'=1+1\nx",-2,\r\n,1,"[""@x""]"\r\n"'-3",,\r\n`);
  expect(valueText(['a', 2], 'csv')).toBe('value\r\na\r\n2\r\n');
});

test.each(['1.1', '1.2'] as const)('YAML reads back the same as version %s', (version) => {
  const value = { a: ['no', '12:30', '0o7', '2031-03-04', null, 1.5, 'two\nlines'] };
  expect(parse(valueText(value, 'yaml'), { version })).toEqual(value);
});
