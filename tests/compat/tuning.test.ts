// The bundle in v2/ is frozen: every release must go on opening it to the same figures.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkSuppliedTuning } from '../../src/assist/tune/versions.ts';
import { runSchema } from '../../src/core/records/schemas.ts';
import { candidatesOf } from '../../src/core/records/tuning.ts';
import { opened } from '../unit/cases/rig.ts';

test('a shared tuning', async () => {
  const { files, runs } = JSON.parse(readFileSync(new URL('v2/tuning-bundle.json', import.meta.url), 'utf8'));
  const { program, workspace } = opened(files[0].text, { [files[1].path]: files[1].text });
  const run = runSchema.parse(runs[0]);
  expect(candidatesOf(run.events)).toHaveLength(5);
  expect(await checkSuppliedTuning(run, program, workspace)).toMatchObject({
    chosen: 1,
    heldOut: { fixed: 10, broke: 1 },
  });
});
