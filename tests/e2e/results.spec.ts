import { gate, never } from '../support/model-server.ts';
import { App } from './app.ts';
import { expect, Runner, test } from './model-harness.ts';

const pasteField = (app: App) => app.page.getByLabel('Paste its reply here');

async function reload(runner: Runner, left: string) {
  const { app } = runner;
  await expect.poll(() => app.page.evaluate(() => Object.keys(sessionStorage).join())).toContain('waiting.');
  await expect.poll(() => runner.placesHolding(left)).toContain('events');
  await app.page.reload();
}

test('a double click does one thing', async ({ app, runner, server }) => {
  server.answer({ text: ['Once upon'], hold: never });
  await app.open('Tell a story.');
  await runner.use('custom/m');
  await app.run.click();
  await expect(runner.text).toHaveText('Once upon');
  await app.page.mouse.down({ clickCount: 2 });
  await app.page.mouse.up({ clickCount: 2 });
  await app.page.keyboard.press('ControlOrMeta+Enter');
  await expect(app.page.getByText('A run is going.')).toBeVisible();
  await expect(runner.verdict).toHaveText('Running');
  await app.button('Stop').dblclick({ delay: 100 });
  await expect(runner.verdict).toHaveText('Stopped');

  await app.setSource(
    ['a', 'b'].map((id) => `@task ${id}\n  @call fetch(url = "https://example.com/${id}")`).join('\n'),
  );
  const reached: string[] = [];
  await app.page.route('https://example.com/**', (route) => (reached.push(route.request().url()), route.abort()));
  await app.run.click();
  await app.button('Allow once').dblclick({ delay: 100 });
  await expect(app.page.getByRole('group', { name: 'Tool call' })).toContainText('example.com/b');
  await expect.poll(() => reached).toEqual(['https://example.com/a']);
  expect(server.requests).toHaveLength(1);
});

test('a reply says what it is a reply to, and is tried again as that', async ({ app, runner, server }) => {
  server.answer({ status: 400 });
  await app.openFiles({ 'a.parl': 'Describe {{tree}}.', 'b.parl': 'Count.' });
  await runner.use('custom/m');
  await app.field('tree').fill('elm');
  await app.run.click();
  await app.button('Run it').click();
  await expect(runner.panel).toContainText(/a\.parl · .* · tree: elm/);
  await app.files.filter({ hasText: 'b.parl' }).click();
  await expect(runner.panel).toContainText('This is a run of a.parl, and not of the open prompt.');
  await app.button('Try again').click();
  await expect(runner.verdict).toHaveText('Replied');
  expect(runner.said).toEqual(['Describe elm.']);

  const second = new Runner(new App(await app.page.context().newPage(), app.site), server);
  await second.app.open();
  await expect(second.recent).toHaveCount(2);
  await app.field('tree').fill('oak');
  await expect(runner.panel).toContainText('The inputs have changed since this run.');
  await app.setSource('Draw {{tree}}.');
  await expect(runner.panel).toContainText('The prompt has changed since this run.');
  await app.button('Regenerate').click();
  await expect.poll(() => runner.said).toEqual(['Draw oak.']);
  await expect(second.recent).toContainText(['oak', 'elm', 'elm']);
});

test('a run follows its file, also if that is renamed while it goes', async ({ app, runner, server }) => {
  const { opened, open } = gate();
  server.answer({ text: ['Once upon'], hold: opened });
  await runner.run('Tell a story.');
  await expect(runner.text).toHaveText('Once upon');
  await app.choose('Actions for triage.parl', 'Rename');
  await app.dialog.getByLabel('Name').fill('story');
  await app.button('Rename').click();
  await expect.poll(() => runner.placesHolding('story.parl')).toContain('runs');
  open();
  await expect(runner.verdict).toHaveText('Replied');
  await expect(runner.panel).toContainText('story.parl · ');
});

test('Resume takes the inputs of its run, and goes in one tab only', async ({ app, runner, server }) => {
  const { opened, open } = gate();
  server.answer({ text: ['1'] }, { status: 400 }, { text: ['Done.'], hold: opened });
  await app.open('@input tree\n@task one\n  Name {{tree}}\n@task two\n  {{one.output}} of {{tree}}', {
    inputs: { tree: 'elm' },
  });
  await runner.use('custom/m');
  await app.run.click();
  await expect(app.button('Resume')).toBeVisible();
  await app.field('tree').fill('oak');
  const second = new App(await app.page.context().newPage(), app.site);
  await second.open();
  await second.tab('Reply').click();
  await expect(second.button('Resume')).toBeVisible();
  await app.button('Resume').click();
  await expect.poll(() => server.requests.length).toBe(3);
  await second.button('Resume').click();
  await expect(second.page.getByText('Another tab is resuming this run.')).toBeVisible();
  open();
  await expect(runner.verdict).toHaveText('Finished');
  expect([server.requests.length, runner.said]).toEqual([3, ['1 of elm']]);
});

test('Copy and paste goes on after a reload, and after a look at another workspace', async ({ app, runner }) => {
  await runner.run('@output int\nName a prime.', 'paste');
  await pasteField(app).fill('Any you like');
  await app.button('Use this reply').click();
  await expect(app.button('Copy the repair request')).toBeVisible();
  await pasteField(app).fill('1');
  await reload(runner, '"repair"');
  await expect(app.button('Copy the repair request')).toBeVisible();
  await expect(pasteField(app)).toHaveValue('1');

  await app.command('New workspace');
  await app.button('Create').click();
  await expect(app.run).toBeVisible();
  await app.choose(/^Workspace:/, 'Ticket triage');
  await expect(pasteField(app)).toHaveValue('1');
  await pasteField(app).fill('13');
  await app.button('Use this reply').click();
  await expect(runner.value).toHaveText('13');
  await expect(runner.recent).toContainText(['1 repair']);
  await expect(runner.recent).toHaveCount(1);
});

test('Copy and paste goes on within a task that has used a tool', async ({ app, runner }) => {
  const source = '@task one\n  First\n@task two\n  @tool stock\n    How many are left.\n  Then {{one.output}}';
  await runner.run(source, 'paste');
  for (const reply of ['Tea', '{"tool": "stock", "args": {}}']) {
    await expect(pasteField(app)).toBeEmpty();
    await pasteField(app).fill(reply);
    await app.button('Use this reply').click();
  }
  await app.page.getByRole('textbox', { name: 'Its result' }).fill('Four tins');
  await app.button('Answer').click();
  await reload(runner, '"tools"');
  await app.button('Copy the result').click();
  await expect.poll(() => app.clipboard()).toContain('Four tins');
});

test('a draft waits through a reload, and what is typed stays in its workspace', async ({ app, runner }) => {
  await runner.run('Hi', 'echo');
  await runner.panel.getByRole('textbox', { name: 'Follow up' }).fill('And then?');
  await runner.use('paste');
  await app.command('Draft with a model');
  const description = app.dialog.getByRole('textbox').first();
  await description.fill('Sort my letters');
  await app.button('Draft').click();
  await pasteField(app).fill('Half a rep');
  await reload(runner, 'Sort my letters');
  await expect(pasteField(app)).toHaveValue('Half a rep');
  await app.dialog.getByRole('button', { name: 'Stop' }).click();
  await app.page.keyboard.press('Escape');
  await app.tab('Reply').click();
  await expect(runner.panel.getByRole('textbox', { name: 'Follow up' })).toHaveValue('And then?');

  await app.drop('notes.txt', 'Bring a hat.');
  await app.choose('Actions for notes.txt', 'Delete');
  await expect(app.button('Undo')).toBeVisible();
  await app.command('New workspace');
  await app.button('Create').click();
  await expect(app.files).toHaveText(['main.parl']);
  expect(await app.button('Undo').count()).toBe(0);
  await runner.use('echo');
  await app.setSource('@role Terse\nHo');
  await app.run.click();
  await expect(runner.panel.getByRole('textbox', { name: 'Follow up' })).toBeEmpty();
  await app.command('Draft with a model');
  await expect(description).toBeEmpty();
});
