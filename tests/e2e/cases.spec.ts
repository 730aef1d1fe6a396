import { readFileSync, rmSync } from 'node:fs';
import { openZip } from '../../src/documents/zip.ts';
import { doubled, numberIn, rightAtRandom } from '../support/doubling.ts';
import { never } from '../support/model-server.ts';
import { Shell } from '../support/shell.ts';
import { expect, Runner, test } from './model-harness.ts';

const doubling = '@retries 0\n@input n: int\nDouble {{n}}\n@cases "n.csv"\n  @expect output == "= " + n * 2';

async function openNumbers(runner: Runner, rows: number, model = 'custom/m') {
  const table = ['title,n', ...Array.from({ length: rows }, (_, index) => `No. ${index + 1},${index + 1}`)];
  await runner.app.openFiles({ 'main.parl': doubling, 'n.csv': table.join('\n') });
  await runner.use(model);
  runner.server.reply = doubled;
}

test('a failed run becomes a case, fails alike on the command line, and passes after an edit', async ({
  app,
  runner,
  server,
}) => {
  server.reply = (asked) => ({ text: [asked.includes('in digits') ? '12' : 'Quite a few'] });
  await app.open('@input things\n@output int\n@repairs 0\nHow many {{things}}?', {
    inputs: { things: 'eggs in a "dozen"' },
  });
  await runner.use('custom/m');
  await app.run.click();
  await expect(runner.verdict).toHaveText('Checks failed');
  await app.button('Save as case…').click();
  await runner.field('Title').fill('A dozen');
  await app.dialog.getByRole('textbox', { name: 'This condition holds' }).fill('output == 12');
  await app.button('Add the case').click();
  await expect(app.editor).toContainText('@case A dozen');

  await runner.runCases();
  await expect(runner.cells('A dozen')).toHaveText(['Failed']);
  const reason = await runner.cases.getByRole('article').locator('.error-text').first().innerText();
  expect(reason).toContain('Quite a few');

  const shell = new Shell(server);
  shell.write({ 'main.parl': openZip(await app.download(() => app.command('Download as zip')))('triage.parl') });
  const tested = await shell.parlance(['test', 'main.parl', ...shell.model]);
  rmSync(shell.folder, { recursive: true });
  expect([tested.status, tested.out.replaceAll('`', '')]).toEqual([
    1,
    expect.stringContaining(`FAIL  A dozen\n      ${reason}`),
  ]);

  await app.setSource((await app.source()).replace('}}?', '}}, in digits?'));
  await expect(runner.cases).toContainText('The prompt has changed since this run');
  await runner.runCases();
  await expect(runner.cells('A dozen')).toHaveText(['Fixed']);
  await expect(runner.lastRun).toContainText('1 passed. 1 case newly fixed.');

  await runner.runCases(async () => {
    await app.button('Add a column to compare').click();
    await app.dialog.getByRole('group', { name: 'Column 2' }).getByLabel('Prompt').selectOption({ index: 1 });
    await runner.field('Repeats').fill('3');
    await expect(app.dialog.getByRole('status')).toContainText('6 calls');
  });
  await expect(runner.cells('A dozen')).toHaveText(['3/3 fixed', '0/3']);
  await expect(runner.cases.getByRole('table', { name: 'Comparison' })).toContainText(
    /100% \(21–100%\)[^]*0% \(0–79%\)/,
  );
});

test('errors stand apart, are retried alone, and what newly broke is marked and exported', async ({
  app,
  runner,
  server,
}) => {
  await openNumbers(runner, 10);
  server.reply = (asked) => (numberIn(asked) < 3 ? { status: 500 } : doubled(asked));
  await runner.runCases();
  await expect(runner.lastRun).toContainText('8 passed, 2 errors');
  server.reply = doubled;
  await app.button('Retry errors').click();
  await expect(runner.lastRun).toContainText('10 passed');
  expect(server.requests).toHaveLength(12);

  server.reply = (asked) => (numberIn(asked) === 7 ? { text: ['= 15'] } : doubled(asked));
  await runner.runCases(() => app.dialog.getByLabel(/^Run fresh/).check());
  await expect(runner.lastRun).toContainText('1 case newly broken');
  await app.page.reload();
  await app.tab('Cases 10').click();
  await expect(runner.cases.getByRole('article', { name: 'No. 7' })).toContainText(
    'It expected "= 14", and the reply gave "= 15".',
  );
  await runner.cases.getByLabel('Show').selectOption('Newly broken');
  await expect(runner.cases.getByRole('table', { name: 'Results' }).getByRole('cell')).toHaveText([
    '= 14',
    'Broke = 15',
  ]);
  const csv = String(await app.download(() => app.choose('More for cases', 'Export as CSV')));
  expect(csv.trim().split('\n')).toHaveLength(11);
  expect(csv).toMatch(/No\. 7,m,custom\/m,1,failed/);

  await runner.recent.last().click();
  await expect(runner.lastRun).toContainText('10 passed');
});

test('a run is stopped, survives a reload, and is resumed with no answered case sent again', async ({
  app,
  runner,
  server,
}) => {
  await openNumbers(runner, 40);
  const answered: number[] = [];
  let limit = 10;
  server.reply = (asked) =>
    answered.length < limit ? (answered.push(numberIn(asked)), doubled(asked)) : { hold: never };
  await runner.runCases();
  await expect(runner.cases).toContainText('10 of 40');
  await app.button('Stop the cases').click();
  limit = 25;
  await app.button('Resume: 30 cases').click();
  await expect(runner.cases).toContainText('15 of 30');
  await expect.poll(async () => (await runner.stored()).events.match(/"status":"passed"/g)?.length).toBe(25);
  await app.page.reload();
  limit = Infinity;
  await app.tab('Cases 40').click();
  await app.button('Resume: 15 cases').click();
  await expect(runner.lastRun).toContainText('40 passed');
  expect([answered.length, new Set(answered).size]).toEqual([40, 40]);
});

test('the price comes first, and the cap holds', async ({ app, runner, server }) => {
  await openNumbers(runner, 200, 'openai/gpt-4o-mini');
  server.reply = () => ({ text: ['= 2'] });
  await runner.runCases(async () => {
    await app.button('Add a column to compare').click();
    await app.dialog.getByRole('group', { name: 'Column 2' }).getByLabel('Model').fill('anthropic/claude-haiku-4-5');
    await expect(app.dialog).toContainText('Anthropic needs a key');
    await expect(app.button('Run them')).toBeDisabled();
    await app.dialog.getByRole('group', { name: 'Column 2' }).getByLabel('Model').fill('openai/gpt-4o');
    await expect(app.dialog.getByRole('status')).toContainText(/400 calls and about [\d,]+ tokens, for about \$0\.64/);
    await runner.field('Cap on calls').fill('30');
    expect(server.requests).toEqual([]);
  });
  await expect(runner.cases.getByRole('alert')).toContainText('Paused at your cap of 30 calls');
  await app.button('End here').click();
  await expect(app.button(/^Resume/)).toBeVisible();
  expect(server.requests).toHaveLength(30);
});

test('a dropped workbook is checked as you type, goes into a link, and 10,000 rows are all there', async ({
  app,
  runner,
  freshApp,
}) => {
  await app.open(
    '@input item\n@input price: number\n{{item}} at {{price}}\n@cases "orders.xlsx"\n  @expect price < 100',
  );
  await app.drop('orders.xlsx', readFileSync('tests/unit/cases/orders.xlsx'));
  await app.tab('Cases 2').click();
  await expect(runner.cases).toContainText('2 cases: 1 passed, 1 failed');
  await expect(runner.cases.getByRole('article')).toContainText('It compared 1234.75 with 100.');
  const other = await freshApp();
  await other.page.goto(await app.link());
  await expect(other.tab('Cases 2')).toBeVisible();

  await openNumbers(runner, 10_000);
  await app.page.getByRole('tab', { name: /^Cases/ }).click();
  await expect(runner.cases).toContainText('10,000 waiting for a model');
  await runner.cases.getByRole('table', { name: 'Results' }).evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
  await runner.cells('No. 10000').click();
  await app.button('Use its inputs').click();
  await expect(app.field('n')).toHaveValue('10000');
});

test('edge cases and seeded random ones are added, and undone together', async ({ app, runner }) => {
  const source = '@input word\n@require word.length < 500 "Too long."\nSpell {{word}}.';
  await app.open(source, { inputs: { word: 'elm' } });
  await app.command('Add edge cases');
  await app.dialog.getByLabel('word holds markup').uncheck();
  await runner.field('Random cases').fill('20');
  await app.button('Add 24 cases').click();
  await expect(runner.cases).toContainText('24 cases:');
  await expect(runner.cells('word is very long')).toHaveText(['Passed']);
  await expect(app.files).toHaveText(['random-1.jsonl', 'triage.parl']);
  await app.choose('Edit', 'Undo');
  expect(await app.source()).toBe(source);
});

test('a batch goes out as a file, and its results come back into the grid', async ({ app, runner, server }) => {
  await openNumbers(runner, 3);
  await app.tab('Cases 3').click();
  await app.choose('More for cases', 'Run as a batch');
  const requests = String(await app.download(() => app.button('Download requests').click()))
    .trim()
    .split('\n');
  const results = requests.map((line, index) => {
    const body = {
      model: 'm',
      choices: [{ message: { content: ['= 2', '= 4', '= 7'][index] }, finish_reason: 'stop' }],
    };
    return JSON.stringify({ custom_id: JSON.parse(line).custom_id, response: { status_code: 200, body } });
  });
  const bring = (text: string) =>
    app.dialog
      .locator('[type=file]')
      .setInputFiles({ name: 'out.jsonl', mimeType: 'text/plain', buffer: Buffer.from(text) });
  await bring(requests.join('\n'));
  await expect(app.dialog.getByRole('alert')).toContainText('Line 1 is not a result');
  await bring(results.join('\n'));
  await expect(runner.lastRun).toContainText('2 passed, 1 failed');
  expect(server.requests).toEqual([]);
});

test('a dropped table is offered as cases if it names an input', async ({ app, page, runner }) => {
  await app.open('@input word\nGive the opposite of {{word}}.');
  await app.drop('prices.csv', 'item,price\nTea,2\n');
  await expect(app.button('Ask about this')).toBeVisible();
  await app.drop('my words.csv', '\uFEFFWord;Expected\r\ntall;short\r\nwet;dry\r\n');
  await app.button('Use as cases').click();
  await expect(page.getByRole('tab', { name: 'Cases 2' })).toBeVisible();
  await expect(runner.cases).toContainText('wet');
  expect(await app.source()).toContain('@cases "my words.csv"\n  @expect output.trim() == Expected');
});

for (const [name, content] of [
  ['orders.xlsx', readFileSync('tests/unit/cases/orders.xlsx')],
  ['orders.jsonl', '{"item": "Tart", "expected": "food"}\n{"item": "Rope", "expected": "tools"}\n'],
] as const) {
  test(`the answers in ${name} are compared once it is used as cases`, async ({ app, runner, server }) => {
    const source = '@input item\n@output { why: string, shelf: "food" | "tools" }\nShelve {{item}}.';
    server.reply = () => ({ text: ['{"why": "It keeps.", "shelf": "tools"}'] });
    await app.open(source);
    await runner.use('custom/m');
    await app.drop(name, content);
    await app.button('Use as cases').dblclick();
    await expect(app.editor).toContainText(/@expect output\.shelf == expected/i);
    await runner.runCases();
    await expect(runner.lastRun).toContainText('1 passed, 1 failed');
    await app.choose('Edit', 'Undo');
    expect(await app.source()).toBe(source);
  });
}

test('five runs on a model that is right at random do not drift upward', async ({ runner, server }) => {
  await openNumbers(runner, 20);
  server.reply = rightAtRandom(5);
  await runner.runCases();
  const score = /\d+ passed, \d+ failed\./;
  await expect(runner.lastRun).toContainText(score);
  const [first] = score.exec(await runner.lastRun.innerText());
  for (let run = 2; run <= 5; run++) {
    await runner.runCases();
    await expect(runner.recent).toHaveCount(run);
    await expect(runner.lastRun).toContainText(`${first} 20 from the cache.`);
    await expect(runner.cases.getByRole('table', { name: 'Comparison' })).toContainText('24,000');
  }
  expect(server.requests).toHaveLength(20);
});

test('a stopped run is counted from its plan, and does not hide what broke', async ({ app, runner, server }) => {
  await openNumbers(runner, 60);
  await runner.runCases();
  await expect(runner.lastRun).toContainText('60 passed');
  server.reply = (asked) => (server.requests.length > 70 ? { hold: never } : doubled(asked));
  await runner.runCases(() => runner.field('Repeats').fill('2'));
  await expect(runner.cases).toContainText('10 of 120');
  await app.button('Stop the cases').click();
  await expect(runner.recent.first()).toContainText('Stopped 10/120');
  await app.page.reload();
  await app.tab('Cases 60').click();
  await expect(runner.lastRun).toContainText('10 passed, 110 not run');
  const rows = String(await app.download(() => app.choose('More for cases', 'Export as JSONL')))
    .trim()
    .split('\n');
  expect([rows.length, JSON.parse(rows[119])]).toMatchObject([120, { status: 'unfinished', inputs: { n: 60 } }]);

  server.reply = (asked) => (numberIn(asked) === 60 ? { text: ['= 1'] } : doubled(asked));
  await runner.runCases(async () => {
    await runner.field('Repeats').fill('1');
    await app.dialog.getByLabel(/^Run fresh/).check();
  });
  await expect(runner.lastRun).toContainText('59 passed, 1 failed. 1 case newly broken.');
});

test('the last results stay when the prompt gains an input', async ({ app, runner }) => {
  await openNumbers(runner, 3);
  await runner.runCases();
  await expect(runner.lastRun).toContainText('3 passed');
  for (const given of ['', '\n  tone = "dry"']) {
    await app.setSource(doubling.replace('Double', '@input tone\n{{tone}}: Double') + given);
    await expect(runner.lastRun).toContainText('on an earlier prompt: 3 passed');
    await expect(runner.cells('No. 2').last()).toHaveText('Passed');
  }
});

test('a case with nothing to check has run, and has not passed', async ({ app, runner }) => {
  await app.open('Greet.\n@case Plain');
  await runner.use('custom/m');
  await runner.runCases();
  await expect(runner.cells('Plain')).toHaveText(['Ran, not checked']);
  await expect(runner.cases.getByRole('table', { name: 'Comparison' })).toContainText('No verdict');
  await expect(runner.recent).toContainText(['Cases not checked']);
});

test('a run that a judge refused is refused in its link too', async ({ app, runner, server, freshApp }) => {
  server.answer({ text: ['Go away.'] }, { text: ['{"reason": "It is rude.", "pass": false}'] });
  await runner.run('@repairs 0\n@judge It is kind.\nGreet.');
  await expect(runner.verdict).toHaveText('The judge refused it');
  await app.button('Share').click();
  const link = app.page.getByRole('textbox', { name: 'Link' });
  const without = await link.inputValue();
  await app.dialog.getByRole('checkbox', { name: /recording/i }).check();
  await expect(link).not.toHaveValue(without);
  const other = new Runner(await freshApp(), server);
  await other.app.page.goto(await link.inputValue());
  await other.app.tab('Reply').click();
  await expect(other.verdict).toHaveText('The judge refused it');
});
