import { never, type Answer } from '../support/model-server.ts';
import type { App } from './app.ts';
import { expect, test, type Runner } from './model-harness.ts';

const tasksOf = (runner: Runner) => runner.panel.getByRole('list', { name: 'Tasks' }).getByRole('listitem');
const chain = '@retries 0\n@task one\n  First\n@task two\n  Then {{one.output}}\n@task three\n  Last {{two.output}}';
const askedOf = ({ server }: Runner) => server.requests.map(({ body }) => body.messages.at(-1).content);

/** The first draft takes a plan for a decision, and is sent back. */
function newsletter(asked: string) {
  if (asked.includes('Question:'))
    return '{"answer": "It is in the notes.", "evidence": ["It carried 1,240 passengers"]}';
  if (asked.includes('Draft:')) return JSON.stringify({ problems: asked.includes('will run') ? ['Not decided.'] : [] });
  return asked.includes('Not decided.') ? '# The bus may run all year' : '# The bus will run all year';
}

async function openExample(runner: Runner, name: string, model: string) {
  await runner.app.open();
  await runner.app.openExample(name);
  await expect(runner.app.tab('Flow')).toHaveAttribute('aria-selected', 'true');
  await runner.use(model);
}

async function carry(runner: Runner, replyTo: (copied: string) => string, copy = 'Copy the prompt') {
  await runner.panel.getByRole('button', { name: copy }).click();
  await runner.panel.getByLabel('Paste its reply here').fill(replyTo(await runner.app.clipboard()));
  await runner.app.button('Use this reply').click();
}

async function answerTool(app: App, name: string, result: string) {
  await expect(app.page.getByRole('group', { name: 'Tool call' })).toContainText(name);
  await app.page.getByRole('textbox', { name: 'Its result' }).fill(result);
  await app.page.keyboard.press('ControlOrMeta+Enter');
}

test('the research pipeline fans out, and writes a weak draft again', async ({ app, runner, server }) => {
  server.reply = (asked) => ({ text: [newsletter(asked)] });
  await openExample(runner, 'Research pipeline', 'custom/m');
  await app.run.click();
  await app.button('See the result').click();
  await expect(runner.value.getByRole('heading')).toHaveText('The bus may run all year');
  await expect(tasksOf(runner)).toHaveText(['research', 'write 2 times', 'review 2 times']);
  expect(server.requests).toHaveLength(7);

  await app.tab('Flow').click();
  const nodes = app.page.getByRole('region', { name: 'Flow' }).getByRole('option');
  await expect(nodes).toContainText(['Will be reused', 'Will run', 'Decided later']);
});

test('the research pipeline runs through Copy and paste', async ({ app, runner }) => {
  await openExample(runner, 'Research pipeline', 'paste');
  await app.run.click();
  for (const task of ['item 1', 'item 2', 'item 3', 'write', 'review', 'write', 'review']) {
    await expect(runner.panel.getByText(/^Task /)).toContainText(task);
    await carry(runner, newsletter);
  }
  await expect(runner.value.getByRole('heading')).toHaveText('The bus may run all year');
});

test('customer service takes one branch, and the person answers its tools', async ({ app, runner, server }) => {
  server.answer(
    { text: ['{"need": "parcel"}'] },
    { calls: [{ name: 'find_order', args: { number: 'PR-7' } }] },
    { calls: [{ name: 'resend_order', args: { number: 'PR-7', reason: 'lost' } }] },
    { text: ['Your tea is on its way again.'] },
  );
  await openExample(runner, 'Customer service', 'custom/m');
  await app.field('message').fill('Where is PR-7?');
  await app.run.click();
  await answerTool(app, 'find_order', 'Lost at sea');
  await answerTool(app, 'resend_order', 'Sent');
  await expect(runner.value).toHaveText('Your tea is on its way again.');
  await expect(tasksOf(runner).filter({ hasText: 'handover' })).toContainText('skipped');
  expect(runner.said).toEqual(expect.arrayContaining(['Lost at sea', 'Sent']));
});

test('customer service runs through Copy and paste, tools and all', async ({ app, runner }) => {
  await openExample(runner, 'Customer service', 'paste');
  await app.field('message').fill('Where is PR-7?');
  await app.run.click();
  await carry(runner, () => '{"need": "parcel"}');
  await expect(runner.panel.getByText(/^Task /)).toContainText('parcel');
  await carry(runner, (copied) => `{"tool": "${/find_\w+/.exec(copied)![0]}", "args": {"number": "PR-7"}}`);
  await answerTool(app, 'find_order', 'In the van');
  await carry(runner, (copied) => (copied.includes('In the van') ? 'It comes today.' : '?'), 'Copy the result');
  await expect(runner.value).toHaveText('It comes today.');
});

test("a stranger's fan-out of 1,000 is asked about before its first call", async ({ app, runner, server }) => {
  const items = Array.from({ length: 1000 }, (_, index) => index);
  await app.openLink('@input items: int[]\n@task all\n  @each n in items\n  Say {{n}}', { inputs: { items } });
  await runner.use('custom/m');
  await app.run.click();
  await expect(app.dialog).toContainText('at least 1,000 calls');
  expect(server.requests).toHaveLength(0);
  await app.button('Run it').click();
  await expect(runner.panel.getByRole('alert')).toContainText('Paused at your cap of 25 calls');
  await expect(runner.panel.getByRole('alert')).toContainText('The next list needs 1,000 calls');
  await expect(tasksOf(runner)).toContainText('0 of 1000');
  await app.button('End here').click();
  await expect(app.button('Resume')).toBeVisible();
  expect(server.requests).toHaveLength(0);
});

test("a stranger's tools reach nothing and change nothing unapproved", async ({ app, page, runner }) => {
  const reached: string[] = [];
  await page.route('https://example.com/**', (route) => (reached.push(route.request().url()), route.abort()));
  await app.openLink(`@task get
  @call fetch(url = "https://example.com/page")
@task keep
  @call save(path = "out.csv", content = [{ n: 1 }])`);
  await runner.use('echo');
  await app.run.click();
  await expect(app.dialog).toContainText('fetch, save');
  await app.button('Run it').click();
  const refuse = app.button(/^(Refuse|Decline)$/);
  const first = await refuse.textContent();
  await refuse.click();
  await refuse.filter({ hasNotText: first! }).click();
  await expect(app.button('Resume')).toBeVisible();
  expect(reached).toEqual([]);
  await expect(app.files).toHaveText(['main.parl']);
});

test('what a run saves is a diff to accept', async ({ app, runner }) => {
  await runner.run('@task keep\n  @call save(path = "out.csv", content = [{ n: 1 }])', 'echo');
  await expect(runner.panel.getByRole('alert')).toHaveText('The run proposes to add out.csv.');
  await app.button('Accept').click();
  await app.files.filter({ hasText: 'out.csv' }).click();
  await expect(app.fileText).toHaveText(/^n\s*1\s*$/);
});

test('a run resumes after a failure and after a reload, with what had finished', async ({ app, runner, server }) => {
  const failure: Answer = { status: 400, body: 'No' };
  server.answer({ text: ['1'] }, failure, { text: ['2'] }, { hold: never }, { text: ['3'] });
  await runner.run(chain);
  await expect(tasksOf(runner).nth(1)).toContainText('failed');
  await app.button('Resume').click();
  await expect.poll(() => askedOf(runner)).toContain('Last 2');
  await expect.poll(async () => Object.values(await runner.stored()).join()).toContain('Last 2');
  await app.page.reload();
  await app.settled();
  await runner.recent.first().click();
  await app.button('Resume').click();
  await expect(runner.value).toHaveText('3');
  await expect(tasksOf(runner)).toContainText(['kept from', 'kept from', 'three']);
  expect(askedOf(runner)).toEqual(['First', 'Then 1', 'Then 1', 'Last 2', 'Last 2']);
});

test('stepping through, a task is retried with feedback, edited or skipped', async ({ app, runner, server }) => {
  const review = runner.panel.getByRole('group', { name: 'Review' });
  server.answer({ text: ['weak'] }, { text: ['strong'] }, { text: ['rough'] });
  await app.open(`${chain}\n@result two.output`);
  await runner.use('custom/m');
  await app.tab('Flow').click();
  await app.button('Step through').click();
  await expect(review).toContainText('weak');
  await app.button('Retry…').click();
  await review.getByLabel('Feedback').fill('Bolder.');
  await app.button('Retry').click();
  await expect(review).toContainText('strong');
  expect(runner.said).toEqual(['First', 'weak', expect.stringContaining('Bolder.')]);
  await app.button('Go on').click();
  await expect(review).toContainText('rough');
  await app.button('Edit…').click();
  await review.getByLabel('Its result').fill('smooth');
  await app.button('Use this').click();
  await expect(review).toContainText('three');
  await app.button('Skip').click();
  await expect(runner.value).toHaveText('smooth');
  await expect(tasksOf(runner)).toHaveText(['one 2 times', 'two as you edited it', 'three skipped']);
  expect(askedOf(runner).slice(2)).toEqual(['Then strong', 'Last smooth']);
});

test('the Prompt tab shows the task under the cursor', async ({ app, page }) => {
  const task = page.getByRole('combobox', { name: 'Task' });
  await app.open(chain);
  await app.editor.getByText('Then').click();
  await expect(task).toHaveValue('two');
  await expect(app.compiled).toContainText('Then');
  await task.selectOption('one');
  await expect(app.compiled).toContainText('First');
  await expect(app.compiled).not.toContainText('Then');
});
