// Chromium has no model of its own, so these run on a stand-in that follows the Prompt API's specification.

import { expect, test } from './model-harness.ts';

function standIn() {
  const heard = [];
  class LanguageModel extends EventTarget {
    static availability = async () => localStorage.standIn ?? 'downloadable';

    static async create({ monitor, initialPrompts }) {
      if (!localStorage.standIn) {
        heard.push('download');
        const progress = new EventTarget();
        monitor(progress);
        progress.dispatchEvent(new ProgressEvent('downloadprogress', { loaded: 1, total: 1 }));
        localStorage.standIn = 'available';
      }
      return Object.assign(new LanguageModel(), { initialPrompts });
    }

    promptStreaming(turns, { responseConstraint }) {
      heard.push({ turns: [...this['initialPrompts'], ...turns], responseConstraint });
      const said = turns[0].content;
      if (said.includes('overflow')) this.dispatchEvent(new Event('contextoverflow'));
      if (said.includes('unusual') && responseConstraint)
        throw new DOMException('It is not supported.', 'NotSupportedError');
      return new Blob(['{"queue":"billing"}']).stream().pipeThrough(new TextDecoderStream());
    }

    destroy() {}
  }
  Object.assign(globalThis, { LanguageModel, heard });
}

const sorting = '@output { queue: "billing" | "repair" }\n@system Sort tickets.\n';

test('it is offered only where it exists, downloads only when asked, and is held to the schema', async ({
  app,
  page,
  runner,
}) => {
  await app.open();
  await runner.modelButton.click();
  await expect(runner.provider('device')).toBeVisible();
  await expect(runner.provider('browser')).toBeHidden();

  await page.addInitScript(standIn);
  const heard = () => page.evaluate(() => globalThis.heard);
  await app.open(`@model browser\n@temperature 0\n${sorting}I paid twice.`);
  await app.run.click();
  await expect(app.dialog).toContainText('several gigabytes');
  await expect(app.button('Use and run')).toBeDisabled();
  expect(await heard()).toEqual([]);
  await app.button('Let the browser download it').dblclick();
  await app.button('Use and run').click();
  await expect(runner.verdict).toHaveText('Checks passed');
  await expect(runner.panel).toContainText('@temperature was not sent');
  expect(await heard()).toMatchObject([
    'download',
    { turns: [{ role: 'system' }, { role: 'user' }], responseConstraint: { required: ['queue'] } },
  ]);

  await app.setSource(`@model browser\n${sorting}An unusual one.`);
  await app.run.click();
  await expect(runner.panel).toContainText('the type was given in the prompt only');
  await app.setSource(`@model browser\n${sorting}This will overflow.`);
  await app.run.click();
  await expect(runner.panel).toContainText('The prompt is too long');

  await page.evaluate(() => localStorage.removeItem('standIn'));
  await app.setSource(`@model browser\n${sorting}It has gone.`);
  await app.run.click();
  await expect(runner.panel).toContainText('is not here');
  expect((await heard()).filter((each) => each === 'download')).toHaveLength(1);
});
