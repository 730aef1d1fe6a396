import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { parseLexicon } from '../../../src/api/index.ts';
import { test } from './shell.ts';

const table = (row: string) => `| Term | Definition |\n| --- | --- |\n| ${row} |\n`;

test('templates and the global lexicon come from the configuration folder', async ({ shell }) => {
  shell.write({
    'config/parlance/calm.parl': '@style Calm.',
    'config/parlance/LEXICON.md': `## Domain: port\n\n${table('Berth | Where a ship lies.')}`,
    'team/parlance.json': '{ "parlance": 1 }',
    'team/LEXICON.md': table('Tug | It pulls.'),
    'team/ask/a.parl': '@extends calm\n@domain port\n@input log: document\n{{log}}',
    'log.txt': 'Fog at dawn.',
  });
  const { out } = await shell.parlance(['compile', 'team/ask/a.parl', '--input', 'log=@log.txt']);
  for (const text of ['Calm.', 'Tug: It pulls.', 'Berth: Where', 'Fog at dawn.']) expect(out).toContain(text);
  const exported = await shell.parlance(['export', 'team/ask/a.parl', '--to', 'lexicon']);
  expect(parseLexicon(exported.out).terms.map(({ term }) => term)).toEqual(['Tug', 'Berth']);
  expect(exported.err).toContain('Read LEXICON.md');
});

test('a prompt reads nothing that is hidden or outside its workspace', async ({ shell }) => {
  shell.write({
    'far.txt': 'Far',
    'team/.env': 'Hidden',
    'team/a.parl': '@include "../far.txt"\n@include ".env"\n@include "link.txt"\nGo.',
    'team/b.parl': '@include "../far.txt"',
  });
  symlinkSync(join(shell.folder, 'far.txt'), join(shell.folder, 'team/link.txt'));
  const { out } = await shell.parlance(['check', 'team/a.parl']);
  expect(out).toMatch(/a\.parl:1:.*outside[^]*a\.parl:2:.*hidden[^]*a\.parl:3:.*outside/);
  expect((await shell.parlance(['compile', 'team/b.parl', '--workspace', '.'])).out).toContain('Far');
});

test('a table that is too large is refused with its limit', async ({ shell }) => {
  shell.write({ 'a.parl': 'Say {{word}}.\n@cases "big.csv"', 'big.csv': 'word\n' });
  truncateSync(join(shell.folder, 'big.csv'), 31_000_000);
  expect((await shell.parlance(['check', 'a.parl'])).out).toContain('at most 10 MB in the playground, and 30 MB here');
});

test('a mistake in an included file is printed with a path that leads to it', async ({ shell }) => {
  shell.write({ 'team/a.parl': '@include "parts/b.parl"', 'team/parts/b.parl': 'Go.\n@rol Cook.' });
  expect(await shell.parlance(['check', 'team/a.parl'])).toMatchObject({
    status: 1,
    out: expect.stringContaining('team/parts/b.parl:2:1'),
  });
});

test('format rewrites a file, and with --check only says so', async ({ shell }) => {
  shell.write({ 'a.parl': '@input   n:int\n{{n}}\n' });
  expect((await shell.parlance(['format', '--check', 'a.parl'])).status).toBe(1);
  expect((await shell.parlance(['format', 'a.parl'])).status).toBe(0);
  expect(shell.read('a.parl')).toBe('@input n: int\n{{n}}\n');
});
