import AxeBuilder from '@axe-core/playwright';
import { strFromU8, unzipSync } from 'fflate';
import { gate } from '../support/model-server.ts';
import { fragmentOf } from './harness.ts';
import { expect, test } from './model-harness.ts';

const delays = `@role You review shift reports at a steel mill.
@input report
@input shift: "day" | "night" = "day"

@type Delay
  heat: string "The heat's number"
  minutes: int
  cause: "equipment" | "material" | "staffing"
  evidence: quote(report)

@output Delay[]
@require output.every(d => d.minutes > 0) "A delay is at least a minute"

List every delay of the {{shift}} shift.

{{report}}

@case A late tap
  report = "Heat 4411 tapped 20 minutes late: the ladle crane was down."
  @expect output[0].minutes == 20`;
const delay = (evidence: string) => JSON.stringify([{ heat: '4411', minutes: 20, cause: 'equipment', evidence }]);

test('a visitor with no key sees an invented quote caught in a labelled sample, which follows the source', async ({
  app,
  runner,
}) => {
  await app.open();
  await app.button('see an invented quote get caught').click();
  await expect(runner.verdict).toHaveText('A quote is not in the ticket');
  await expect(runner.panel).toContainText('No model was called');
  await expect(runner.panel.locator('mark')).toContainText('the front brake no longer');
  await app.setSource((await app.source()).replace('failed completely', 'no longer stops'));
  await expect(runner.verdict).toHaveText('Checks passed');
  await app.tab('Cases 2').click();
  await expect(app.page.getByRole('article', { name: 'An invented quote is caught' })).toContainText(
    /Failed[^]*It passed/,
  );
  await expect(runner.recent).toHaveCount(0);
});

test('an invented quote fails, and passes after one repair', async ({ app, page, runner, server }) => {
  const repaired = gate();
  server.answer(
    { text: [delay('the ladle crane was on fire')] },
    { text: [`{"result":${delay('the ladle crane was down')}}`], hold: repaired.opened },
  );
  await runner.run(delays);
  await expect(runner.verdict).toHaveText('Repairing');
  await expect(runner.panel.getByRole('article', { name: 'Unchecked value' }).getByRole('cell').first()).toHaveText(
    '4411',
  );
  await expect(runner.panel).toContainText('Not checked yet');
  expect(server.requests[1].body.messages.at(-1).content).toContain('Row 1, evidence: “the ladle crane was on fire”');
  repaired.open();

  for (const reloaded of [false, true]) {
    if (reloaded) await page.reload().then(() => app.tab('Reply').click());
    await expect(runner.verdict).toHaveText('Checks passed');
    await expect(runner.value.getByRole('cell')).toHaveText(['4411', '20', 'equipment', 'the ladle crane was down']);
    await expect(runner.recent).toContainText(['1 repair']);
  }
  await expect(page.getByRole('region', { name: 'Inputs' }).locator('mark')).toHaveText('the ladle crane was down');
  await app.button('the ladle crane was down').click();
  await expect(runner.value).toContainText('20 minutes late: the ladle crane');
  await runner.panel.getByText('One repair: a quote is not in the report').click();
  await expect(runner.panel).toContainText('on fire');
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  }
});

test('a reply that keeps failing is shown as failed, and never as a value', async ({ runner, server }) => {
  server.answer(...Array(3).fill({ text: ['[1, "many"]'] }));
  await runner.run('@output int[]\nCount.');
  await expect(runner.verdict).toHaveText('Checks failed');
  await expect(runner.panel).toContainText('2 repairs');
  await expect(runner.panel.getByRole('list', { name: 'Problems of the reply' })).toContainText('Row 2');
  await expect(runner.value).toHaveCount(0);
});

test('repairs and judges work through Copy and paste', async ({ app, runner }) => {
  const paste = async (reply: string) => {
    await runner.panel.getByRole('textbox').fill(reply);
    await app.button('Use this reply').click();
  };
  await runner.run(`@judge No delay is missed.\n${delays}`, 'paste');
  await paste(`Sure!\n\`\`\`json\n${delay('the crane fell')}\n\`\`\``);
  await expect(runner.panel).toContainText('2 repairs left');
  await app.button('Copy the repair request').click();
  expect(await app.clipboard()).toMatch(/^Your reply was not accepted/);
  await paste(delay('the ladle crane was down'));
  await expect(runner.panel).toContainText("the judge's prompt");
  await paste('{"reason": "There is one delay.", "pass": true}');
  await expect(runner.verdict).toHaveText('Checks passed');
  await expect(runner.panel).toContainText('1 judgement');
});

test('a value is copied and downloaded as JSON, YAML or CSV, and its text stays text', async ({
  app,
  runner,
  server,
}) => {
  server.answer({ text: ['[{"name": "=<b>x</b>", "n": "2"}]'] });
  await runner.run('@output { name: string, n: int }[]\nGo.');
  await expect(runner.value.getByRole('cell')).toHaveText(['=<b>x</b>', '2']);
  await runner.panel.getByText('One slip of form was mended').click();
  await expect(runner.panel).toContainText('Row 1, n');
  await app.button('Copy').click();
  expect(JSON.parse(await app.clipboard())).toEqual([{ name: '=<b>x</b>', n: 2 }]);
  expect(String(await app.download(() => app.choose('Value', 'As CSV')))).toBe(`\uFEFFname,n\r\n"'=<b>x</b>",2\r\n`);
  await app.choose('Value', /^\s*YAML/);
  await expect(runner.value).toContainText('- name:');
});

test('files are a tree with a zip, and so are the code blocks of any reply', async ({ app, runner, server }) => {
  const reply = { text: ['### src/a.py\n```py\nx = 1\n```\n### b.txt\n```\nhello\n```'] };
  const unzipped = async (click) =>
    Object.entries(unzipSync(await app.download(click))).map(([path, bytes]) => [path, strFromU8(bytes)]);
  const files = [
    ['src/a.py', 'x = 1\n'],
    ['b.txt', 'hello\n'],
  ];
  server.answer(reply, reply);
  await runner.run('@output files\nGo.');
  await app.button('b.txt').click();
  await expect(runner.value.locator('pre')).toHaveText('hello');
  expect(await unzipped(() => app.button('Download as zip').click())).toEqual(files);
  await app.setSource('Go.');
  await app.run.click();
  await expect(runner.verdict).toHaveText('Replied');
  expect(await unzipped(() => app.choose('Formatted', 'Its code blocks'))).toEqual(files);
});

test('a huge value is drawn a part at a time', async ({ runner, server }) => {
  server.answer({ text: [JSON.stringify(Array(500).fill(Array(200).fill(1)))] });
  await runner.run('@output int[][]\nGo.');
  await expect(runner.value).toContainText('400 rows left');
  expect(await runner.value.getByRole('row').count()).toBe(100);
});

test('a rule on inputs speaks at its field, and nothing is sent', async ({ app, runner, server }) => {
  await app.open('@input n: int = 1\n@require n < 5 "Fewer than five"\nCount to {{n}}.', { inputs: { n: '9' } });
  await expect(app.field('n')).toHaveAccessibleDescription(/Fewer than five/);
  await app.run.click();
  await expect(runner.panel).toContainText('Nothing was sent. Fewer than five');
  expect(server.requests).toEqual([]);
});

test("an example's reply is checked as it is typed", async ({ app }) => {
  await app.open('@output int\n@example\n  @user One?\n  @assistant none at all\nTwo?');
  await expect(app.page.getByText("This example's reply would not pass")).toBeVisible();
});

test('the checks that a link claims for a recording are not shown as passed', async ({ app, runner }) => {
  const events = [
    { type: 'request', call: 1, why: 'prompt', model: 'openai/x', messages: [], settings: {} },
    { type: 'reply', call: 1, text: 'No number', finish: 'stop' },
    { type: 'check', call: 1, fixes: [], problems: [], form: 'typed' },
    { type: 'end', status: 'ok', value: 7 },
  ].map((event, seq) => ({ seq, ms: 0, scope: [], ...event }));
  const run = { v: 1, id: 'r', startedAt: 0, app: '1', kind: 'prompt', path: 'a.parl', specHash: '', events };
  await app.visit(fragmentOf({ parlance: 1, files: [{ path: 'a.parl', text: '@output int\nGo.' }], runs: [run] }));
  await app.tab('Reply').click();
  await expect(runner.verdict).toHaveText('Checks failed');
  await expect(runner.value).toHaveCount(0);
});

test('Export gives the schema, the types and code', async ({ app }) => {
  await app.open(delays);
  await app.choose(/^Workspace:/, 'Export the prompt');
  await app.compiled.getByRole('combobox', { name: 'Format' }).selectOption('JSON Schema');
  await expect(app.compiled).toContainText('"required"');
  expect(JSON.parse(String(await app.download(() => app.button('Download').click()))).items.required).toContain(
    'evidence',
  );
  await app.compiled.getByRole('combobox', { name: 'Format' }).selectOption('TypeScript types');
  await expect(app.compiled).toContainText('export type Output = Delay[];');
  await app.compiled.getByRole('combobox', { name: 'Format' }).selectOption('Code that runs it');
  await expect(app.compiled).toContainText('the ladle crane was down');
});
