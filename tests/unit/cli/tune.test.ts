import { expect } from 'vitest';
import { classroom, items, shelving } from '../../support/pupil.ts';
import { test } from './shell.ts';

test('tune prints a diff and its proof, writes only when asked, and counts its looks at the held-out cases', async ({
  shell,
}) => {
  shell.write({ 'p.parl': shelving, 'items.csv': items(60) });
  shell.server.reply = classroom('examples');
  const tune = (...flags: string[]) => shell.parlance(['tune', 'p.parl', ...shell.model, ...flags]);
  expect(await tune('--dry-run')).toMatchObject({
    status: 0,
    out: expect.stringContaining('20 held out. At most 600 calls'),
  });
  expect(shell.server.requests).toEqual([]);
  expect(await tune()).toMatchObject({
    status: 0,
    out: expect.stringMatching(/^\+@examples [^]*on the held-out cases\. Better/m),
  });
  expect(shell.read('p.parl')).toBe(shelving);

  const again = JSON.parse((await tune('--write', '--json')).out);
  expect(again).toMatchObject({ improved: true, calls: 0, source: shell.read('p.parl'), heldOut: { uses: 2 } });
  expect(await shell.parlance(['run', 'p.parl', ...shell.model, '-i', 'item=the kettle of order 1'])).toMatchObject({
    status: 0,
  });
  expect(await shell.parlance(['run', '--continue', 'Sure?', ...shell.model])).toMatchObject({ status: 0 });
  expect(await tune('--max-calls', '10')).toMatchObject({ status: 2, err: expect.stringContaining('at least 50') });
}, 60_000);
