// Walks the built site at random, as real hands would. For a long search: WALK_MINUTES=20 npx playwright test walk
import fc from 'fast-check';
import { classroom, items, shelving } from '../support/pupil.ts';
import { expect, test } from './model-harness.ts';
import { free, spending, storedTexts } from './walk/author.ts';
import { Ledger } from './walk/ledger.ts';
import { steps } from './walk/steps.ts';
import { Walker } from './walk/walker.ts';

const minutes = Number(process.env.WALK_MINUTES ?? 0);
const seed = Number(process.env.FUZZ_SEED ?? (minutes ? Date.now() % 1e6 : 7));

test.use({ actionTimeout: 20_000 });

test('nothing is lost or sent twice on a random walk', async ({ freshApp, server, faults }) => {
  test.setTimeout((minutes + 4) * 60_000);
  const taken: Record<string, number> = {};
  const walks = fc.asyncProperty(fc.commands(steps, { maxCommands: 60, size: 'max' }), async (commands) => {
    const walker = await Walker.start(await freshApp(), server, faults, taken);
    const ledger = new Ledger();
    await fc.asyncModelRun(() => ({ model: ledger, real: walker }), commands);
    expect(await walker.recoverAll()).toEqual(expect.arrayContaining([...ledger.owed]));
    await walker.app.page.context().close();
  });
  // Shrinking would take a walk for each try, and the steps so far say enough.
  const length = minutes ? { numRuns: Infinity, interruptAfterTimeLimit: minutes * 60_000 } : { numRuns: 2 };
  await fc.assert(walks, { seed, endOnFailure: true, unbiased: true, includeErrorInReport: true, ...length });
  if (minutes) console.log(`Seed ${seed}:`, taken);
  expect(Object.keys(taken).length).toBeGreaterThan(10);
});

test("an author's walk leaves the files as they were, and spends only when asked", async ({ app, runner, server }) => {
  test.setTimeout((minutes + 4) * 60_000);
  await app.openFiles({ 'main.parl': shelving, 'items.csv': items(24) });
  await runner.modelButton.click();
  await runner.fillIn('custom/m');
  await app.button('Use this model').click();
  server.reply = classroom('examples');
  await app.run.click();
  await app.button('Run it').click();
  await expect(runner.verdict).toHaveText('Checks passed');
  const files = await storedTexts(runner);
  const acts = { ...spending, ...free };
  const names = Object.keys(acts);
  const order = fc.shuffledSubarray(names, { minLength: names.length });
  const rounds = fc.sample(fc.tuple(order, fc.nat()), { seed, numRuns: 1 + 2 * minutes });
  for (const [round, draw] of rounds) {
    for (const [index, name] of round.entries()) {
      const [before, pick] = [server.requests.length, (draw >> index) % 60];
      const click = (control) => (pick % 4 < 2 ? control.dblclick({ delay: 40 }) : control.click());
      await test.step(`${name}(${pick})`, () => acts[name]({ runner, pick, click }));
      await expect.poll(() => storedTexts(runner), name).toEqual(files);
      if (name in free) expect(server.requests.length, name).toBe(before);
    }
  }
});
