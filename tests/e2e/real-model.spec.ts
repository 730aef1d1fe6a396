import { expect, test } from './model-harness.ts';

const { PARLANCE_TEST_URL: address, PARLANCE_TEST_MODEL: model = 'default', PARLANCE_TEST_KEY: key = '' } = process.env;

test('a real model answers from the page, and is cut off by @max_tokens', async ({ app, runner }) => {
  test.skip(!address, 'Set PARLANCE_TEST_URL to an OpenAI-compatible address to run this.');
  test.slow();
  const patiently = { timeout: 120_000 };
  await app.open('@role You answer in one short sentence.\n@temperature 0\nWhat is the capital of {{country}}?', {
    inputs: { country: 'France' },
  });
  await app.run.click();
  await runner.fillIn(`custom/${model}`, { address });
  await runner.field('Key').fill(key);
  await app.button('Test connection').click();
  await expect(app.dialog.getByRole('status')).toContainText('Connected', patiently);
  await app.button('Use and run').click();
  await expect(runner.verdict).toHaveText('Replied', patiently);
  await expect(runner.text).toContainText('Paris');
  await expect(runner.panel).toContainText(/\d+ tokens/);
  console.log((await runner.panel.innerText()).replace(/\s+/g, ' '));

  await app.setSource('@max_tokens 5\n@temperature 0\nTell a long story about a lighthouse.');
  await app.run.click();
  await expect(runner.verdict).toHaveText('Cut off', patiently);
});
