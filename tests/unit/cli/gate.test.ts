import { expect } from 'vitest';
import { test as testCases } from '../../../src/api/index.ts';
import { betterSorter, sort, sorter, tickets } from '../../support/sorting.ts';
import { test } from './shell.ts';

test.beforeEach(({ shell }) => {
  shell.server.reply = sort;
  shell.write({ 'old.parl': sorter, 'new.parl': betterSorter, 'tickets.csv': tickets(45) });
});

test('--min-pass lets cases fail down to a share, but never an error', async ({ shell }) => {
  const gate = (share: string) =>
    shell.parlance(['test', 'old.parl', ...shell.model, '--min-pass', share, '--no-cache']);
  expect(await gate('0.8')).toMatchObject({
    status: 0,
    out: expect.stringContaining('`billing` has the lowest recall, 50%'),
  });
  expect(await gate('81%')).toMatchObject({
    status: 1,
    err: expect.stringContaining('is 80%, and at least 81% is asked'),
  });
  expect(await gate('90')).toMatchObject({ status: 2, err: expect.stringContaining('from 0 to 1') });
  shell.server.reply = (asked) => (asked.includes('(order 2)') ? { status: 500 } : sort(asked));
  expect(await gate('0')).toMatchObject({ status: 1, err: expect.stringContaining('1 trial had an error') });
});

test('--baseline fails only what is worse beyond chance, also after the table is sorted', async ({ shell }) => {
  const tested = async (file: string, ...flags: string[]) => {
    const { status, out } = await shell.parlance(['test', file, ...shell.model, '--json', ...flags]);
    shell.write({ [`${file}.json`]: out });
    return { status, ...JSON.parse(out).files[0].columns[0] };
  };
  expect(await tested('old.parl')).toMatchObject({
    status: 1,
    confusion: [
      {
        field: 'queue',
        counts: { billing: { billing: 9, repair: 9 }, repair: { repair: 18 }, account: { account: 9 } },
      },
    ],
  });
  const [header, ...rows] = tickets(45).trim().split('\n');
  shell.write({ 'tickets.csv': [header, ...rows.reverse()].join('\n') });
  expect(await tested('new.parl', '--baseline', 'old.parl.json')).toMatchObject({
    status: 0,
    against: { fixed: 9, broke: 1, p: 0.021484375 },
  });
  expect(await tested('old.parl', '--baseline', 'new.parl.json')).toMatchObject({
    status: 1,
    against: { fixed: 1, broke: 9 },
  });
  expect(await tested('old.parl', '--baseline', 'old.parl.json')).toMatchObject({
    status: 0,
    against: { fixed: 0, broke: 0, p: 1 },
  });
});

test('a baseline that is of no use is refused before any call, or fails the test', async ({ shell }) => {
  shell.write({ 'empty.json': '', 'other.json': '{"files": 3}', 'none.json': '{"files": []}' });
  const against = (file: string) => shell.parlance(['test', 'old.parl', ...shell.model, '--baseline', file]);
  expect(await against('empty.json')).toMatchObject({ status: 2, err: expect.stringContaining('is empty') });
  expect(await against('other.json')).toMatchObject({ status: 2, err: expect.stringContaining('not the output of') });
  expect(shell.server.requests).toEqual([]);
  expect(await against('none.json')).toMatchObject({
    status: 1,
    err: expect.stringContaining('has none of these cases'),
  });
});

test('--report writes one page in which all that was said stays text', async ({ shell }) => {
  shell.write({ 'tickets.csv': tickets(5).replace('My refund', '<img src=x onerror=alert(1)> My refund') });
  await shell.parlance(['test', 'old.parl', ...shell.model, '--report', 'out/r.html']);
  const page = shell.read('out/r.html');
  expect(page).toContain('&#60;img src=x');
  expect(page).toContain('phone');
  expect(page).not.toMatch(/<(img|script|link)|https?:/);
  expect(await shell.parlance(['test', 'old.parl', '--report', 'new.parl'])).toMatchObject({ status: 2 });
});

test('test() gives what --json prints', async ({ shell }) => {
  const options = {
    path: 'old.parl',
    files: { 'tickets.csv': tickets(45) },
    model: 'custom/m',
    baseUrl: shell.server.address('custom'),
  };
  const printed = JSON.parse((await shell.parlance(['test', 'old.parl', ...shell.model, '--json'])).out);
  const timeless = (result: unknown) =>
    JSON.parse(JSON.stringify(result, (key, value) => (key === 'latencyMs' ? 0 : value)));
  expect(timeless(await testCases(sorter, options))).toEqual(timeless(printed));
  expect(await testCases(betterSorter, { ...options, baseline: printed })).toMatchObject({ ok: true, failed: 1 });
  await expect(testCases(sorter, { ...options, minPass: 90 })).rejects.toThrow('from 0 to 1');
});
