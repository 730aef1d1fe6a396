import { expect, test } from './model-harness.ts';
import { App } from './app.ts';

const checks = (app: App) => app.page.getByRole('list', { name: 'Checks', exact: true }).getByRole('listitem');
const progress = (app: App) => app.page.getByRole('region', { name: 'Lesson progress' });
const heard = (app: App) => app.page.getByRole('status').filter({ hasText: /Lesson passed|checks pass/ });

async function paste(app: App, reply: string) {
  await app.page.getByLabel(/Paste its (new )?reply here/).fill(reply);
  await app.button('Use this reply').click();
}

test('a lesson is finished on a phone with no key, without leaving the editor', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 780 });
  await app.visit('#e=1');
  await expect(page.getByRole('heading', { name: 'Say who and how' })).toBeVisible();
  await app.button('Edit main.parl').click();
  await expect(progress(app)).toContainText('Add a line that starts with @role');
  await app.button('Task').click();
  await app.button('Show a hint').click();
  await expect(page.getByRole('list', { name: 'Hints' }).getByRole('listitem')).toHaveText([/is a directive/]);

  await app.editor.click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('@role A kind mechanic\n');
  await expect(progress(app)).toContainText('2 of 3');
  await page.keyboard.type('@constraint Be brief');
  await expect(heard(app)).toHaveText('Lesson passed.');
  await app.button('Go on').click();
  await app.button('Next lesson').click();
  await expect(page.getByRole('heading', { name: 'One prompt, any ticket' })).toBeVisible();
  await expect(page.getByRole('tabpanel', { name: 'Lesson' })).toContainText('Did you mean @role?');
});

test('lesson 4 is finished by Copy and paste, and stays so until the prompt changes', async ({ app, page }) => {
  await app.visit('#e=4');
  const source = `${await app.source()}\n@output { queue: "billing" | "repair" | "safety" }`;
  await app.setSource(source);
  await expect(checks(app)).toHaveText([/Passed/, /Passed[^]*Sample reply/, /Needs a run/]);
  await app.button('Run it').click();
  await app.button('Use and run').click();
  await expect(progress(app)).toContainText('Waiting for the reply.');
  await paste(app, '{"queue": "accounts"}');
  await expect(progress(app)).toContainText('2 of 3');
  await paste(app, 'Sure! {"queue": "billing"}');
  await expect(progress(app)).toContainText('Lesson passed');

  await app.saved();
  await page.reload();
  await expect(heard(app)).toHaveText('Lesson passed.');
  await app.setSource(`${source}\nBe quick.`);
  await expect(checks(app).last()).toContainText('Needs a run');
});

test('lesson 4 says why a run on Echo or on another ticket does not count', async ({ app, runner }) => {
  await app.visit('#e=4');
  await app.setSource(`${await app.source()}\n@output { queue: "billing" | "repair" | "safety" }`);
  await app.field('ticket').fill('My bell is loose.');
  await runner.use('echo');
  await expect(checks(app).last()).toContainText('Echo is no model');
  await runner.use('paste');
  await app.run.click();
  await paste(app, '{"queue": "repair"}');
  await expect(progress(app)).toContainText(/The last run had other inputs.*charged twice in May/);
  await runner.use('echo');
  await app.button('Run it').click();
  await runner.fillIn('paste');
  await app.button('Use and run').click();
  await paste(app, '{"queue": "billing"}');
  await expect(progress(app)).toContainText('Lesson passed');
});

test('lesson 8 takes replies from single runs and from a run of the cases', async ({ app, runner, server }) => {
  server.reply = (asked) => {
    const ticket = asked.split('<ticket>')[1];
    return {
      text: [JSON.stringify({ queue: /lamp/.test(ticket) ? 'safety' : /bell/.test(ticket) ? 'repair' : 'billing' })],
    };
  };
  await app.visit('#e=8');
  const added = Object.entries({ lamp: 'safety', bell: 'repair' }).map(
    ([part, queue]) => `@case The ${part}\n  ticket = "My ${part} broke."\n  @expect output.queue == "${queue}"`,
  );
  await app.setSource([await app.source(), '@constraint Lights are safety.', ...added].join('\n'));
  await runner.use('custom/m');
  await app.button('Run it').click();
  await expect(progress(app)).toContainText('2 of 3 still to run. Next is “The lamp”.');
  await runner.runCases();
  await expect(progress(app)).toContainText('Lesson passed');
});

test('a pass outlasts a key in a second tab, and Share tells work from the bare lesson', async ({ app, context }) => {
  await app.visit('#e=1');
  const second = new App(await context.newPage(), app.site);
  await second.page.goto(await app.link());
  await expect(second.button('Hand in')).toBeVisible();
  await app.setSource('@role A kind mechanic\n@constraint Be brief\n\nSay how to oil a chain.');
  await expect(heard(app)).toHaveText('Lesson passed.');
  await app.saved();
  await second.setSource('x');
  await second.saved();

  await second.button('Share').click();
  await expect(second.dialog).toContainText('answers included');
  await second.button('Copy a link to the lesson alone').click();
  await second.page.goto(await second.clipboard());
  await expect(second.editor).toContainText('A kind mechanic');
});

test('a link resumes the learner’s copy, and Reset can be undone', async ({ app, page }) => {
  await app.visit('#e=6');
  const starter = await app.source();
  const solved = starter.replace('string', 'quote(invoice)');
  await expect(app.files).toHaveText(['main.parl']);
  await app.setSource(solved);
  await expect(heard(app)).toHaveText('Lesson passed.');
  await app.saved();

  await app.button('Learn').click();
  await expect(app.dialog.getByRole('listitem').filter({ hasText: 'Passed' })).toHaveText([/Catch an invented line/]);
  await app.dialog.getByRole('button', { name: /Say who and how/ }).click();
  await expect(app.editor).toContainText('chain');
  await page.goto('about:blank');
  await app.visit('#e=6');
  expect(await app.source()).toBe(solved);

  await app.button('Reset lesson').click();
  await expect.poll(() => app.source()).toBe(starter);
  await expect(heard(app)).toHaveText('1 of 3 checks pass.');
  await app.button('Undo').click();
  await expect.poll(() => app.source()).toBe(solved);
  await expect(heard(app)).toHaveText('Lesson passed.');
});

test('a teacher’s lesson opens from a link, resumes, and tells its author when it is broken', async ({ app, page }) => {
  const files = {
    'LESSON.md': '# Set a limit\nAsk for <img src=x onerror=alert(1)> three lines.\n## Hints\n- Count them.',
    'main.parl': 'Write a poem.',
    'solution.parl': 'Write a poem of three lines.',
    'checks.parl':
      '@extends solution\n@case It has a limit\n  @expect compiled.messages[0].text.includes("three") "Say how many lines."',
  };
  await app.openFiles(files);
  await expect(checks(app)).toHaveText([/It has a limit\s*Say how many lines\./]);
  await expect(app.files).toHaveText(['main.parl']);
  await expect(page.getByText('Write a poem of three lines.')).toHaveCount(0);
  await page.getByText('Show a solution').click();
  await expect(page.getByText('Write a poem of three lines.')).toBeVisible();
  await app.setSource('Give me three lines.');
  await expect(heard(app)).toHaveText('Lesson passed.');
  await app.saved();

  await page.goto('about:blank');
  await app.openFiles(files);
  expect(await app.source()).toBe('Give me three lines.');
  await app.openFiles({ ...files, 'main.parl': 'Write a song.' });
  await expect(app.editor).toHaveText('Write a song.');

  await app.choose('More about this lesson', 'Edit a copy');
  const tab = page.getByRole('tabpanel', { name: 'Lesson' });
  await expect(tab).toContainText('This lesson is ready.');
  await app.files.getByText('main.parl').click();
  await app.setSource('Write three lines.');
  await expect(tab).toContainText('No check fails on the starter');
});

test('what a lesson shows can be typed key by key, with its spaces or without', async ({ app, page }) => {
  await app.visit('#e=7');
  await app.helpLoaded();
  const example = (queue: string) => `@example\n  ticket = "About ${queue}."\n  @assistant ${queue}\n`;
  await app.editor.click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type(example('repair') + example('safety').replaceAll('  ', '') + example('billing'));
  expect(await app.source()).toContain(example('repair') + example('safety') + example('billing'));
  await expect(heard(app)).toHaveText('Lesson passed.');

  await app.setSource('@case One\n  a = 1\n');
  await page.keyboard.type('@case Two\na = 2\n@case Three');
  expect(await app.source()).toBe('@case One\n  a = 1\n@case Two\n  a = 2\n@case Three');

  await app.setSource('');
  await page.keyboard.type('@task list\n- fruit\n  - pears');
  expect(await app.source()).toBe('@task list\n  - fruit\n    - pears');
});

test('above a phone’s keyboard, nothing covers a completion, and Enter leaves a placeholder whole', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 420 });
  await app.visit('#e=3');
  await app.button('Edit main.parl').click();
  await app.helpLoaded();
  await app.setSource('@input ticket\n');
  await app.button('Insert {{ }}').click();
  await page.keyboard.type('ticket');
  await expect(page.getByRole('listbox')).toBeHidden();
  await page.keyboard.type('\n@ro');
  expect(await app.source()).toBe('@input ticket\n{{ticket}}\n@ro');

  await expect(page.getByRole('option').first()).toContainText('@role');
  await app.settled();
  await expect(page.getByText('Says who the model is')).toBeHidden();
  const problem = page.getByRole('region', { name: 'Problem', exact: true });
  await expect(problem).toBeHidden();
  await page.keyboard.press('Escape');
  await expect(problem).toContainText('@ro');

  await app.setSource('Hello.\n'.repeat(20));
  await expect(problem).toBeHidden();
  await app.paste('@output a: int');
  await expect(problem).toContainText('Fields go between braces.');
  await expect(page.locator('.cm-line').last()).toBeInViewport({ ratio: 0.9 });

  await app.visit('#e=9');
  await app.button('Edit LEXICON.md').click();
  expect((await page.getByLabel('Definition of Member').boundingBox())!.width).toBeGreaterThan(300);
});
