// The link in v2/ is frozen: every release must go on opening it to the same figures.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readLink } from '../../src/bundle/link.ts';
import { comparePaired } from '../../src/core/records/paired.ts';
import { tallyOf } from '../../src/core/records/suite.ts';
import { checkSupplied } from '../../src/runtime/suite/supplied.ts';
import { opened } from '../unit/cases/rig.ts';

test('a link with a comparison of two versions', async () => {
  const link = readFileSync(new URL('v2/cases-link.txt', import.meta.url), 'utf8');
  const { files, runs } = await readLink(link.trim().slice('#w='.length));
  const texts = Object.fromEntries(files.map(({ path, text }) => [path, text]));
  const { program, workspace } = opened(texts['main.parl'], texts);
  const { plan, trials } = await checkSupplied(runs[0], program, workspace);
  const [now, before] = [0, 1].map((index) => trials.filter(({ column }) => column === index));
  expect(plan).toMatchObject({ baseline: 1, columns: [{ label: 'm' }, { label: 'm, first try' }] });
  expect([now, before].map(tallyOf)).toMatchObject([{ passed: 9 }, { passed: 8 }]);
  expect(comparePaired(before, now)).toMatchObject({ fixed: 2, broke: 1 });
});
