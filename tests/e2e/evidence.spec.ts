import { openZip } from '../../src/documents/zip.ts';
import { betterSorter, sort, sorter, tickets } from '../support/sorting.ts';
import { App } from './app.ts';
import { expect, Runner, test } from './model-harness.ts';

async function runSorter(runner: Runner, table = tickets(45), source = sorter, model = 'custom/m') {
  await runner.app.openFiles({ 'main.parl': source, 'tickets.csv': table });
  await runner.use(model);
  runner.server.reply = sort;
  await runner.runCases();
}

const titles = ({ cases }: Runner) => cases.getByRole('table', { name: 'Results' }).getByRole('rowheader');
const comparison = ({ cases }: Runner) => cases.getByRole('table', { name: 'Comparison' });
const tableIn = async (app: App) =>
  new TextDecoder().decode(openZip(await app.download(() => app.command('Download as zip')))('tickets.csv'));

test('an author finds the confused pair, corrects a label, proves a change, and sends the proof', async ({
  app,
  runner,
  server,
  browser,
}) => {
  const { cases } = runner;
  const { keyboard } = app.page;
  await runSorter(runner, tickets(45).replace('2),repair', '2),account'));
  await expect(runner.lastRun).toContainText('35 passed, 10 failed');
  await expect(titles(runner)).toHaveCount(10);
  await expect(cases.getByRole('row', { name: /^T1 / }).getByRole('cell')).toHaveText(['billing', 'Failed repair']);
  await cases.getByText('Most confused: “billing” was taken for “repair” 9 times').click();
  await expect(cases.getByRole('row', { name: /^billing/ })).toContainText('100%50%67%');
  await app.button('account taken for repair: 1').click();
  await expect(titles(runner)).toHaveText(['T2']);

  await titles(runner).getByRole('button').click();
  await keyboard.press('c');
  await cases.getByLabel('The right queue').selectOption('repair');
  await keyboard.press('Enter');
  await expect(runner.lastRun).toContainText('36 passed, 9 failed');
  expect(server.requests).toHaveLength(45);

  await app.choose('More for cases', 'Name this version…');
  await app.dialog.getByLabel('Name').fill('first try');
  await app.button('Save').click();
  await app.setSource(betterSorter);
  await runner.runCases();
  const verdict = 'Better: 9 fixed, 1 broke. Unlikely to be chance (p = 0.021).';
  await expect(comparison(runner)).toContainText(verdict);
  await expect(runner.cells('T3')).toHaveText(['Broke', 'Passed']);
  await expect(app.button('Draft a fix for 1 failing case…')).toBeVisible();
  await app.page.reload();
  await app.tab('Cases 45').click();
  await expect(comparison(runner)).toContainText(verdict);
  await expect(comparison(runner)).toContainText(/98% [^]*80% /);
  const figures = await comparison(runner).innerText();

  const report = String(await app.download(() => app.choose('More for cases', 'Export as HTML')));
  expect(report).toContain(verdict);
  await app.choose('More for cases', 'Send these results…');
  await expect(app.dialog).toContainText('m, first try: its prompt, and the replies to 45 trials');
  const link = await app.dialog.getByRole('textbox', { name: 'Link' }).inputValue();

  const profile = await browser.newContext();
  const other = new Runner(new App(await profile.newPage(), link), server);
  await other.app.page.goto(link);
  await expect(other.cases).toContainText('Supplied, and checked again here');
  await expect(comparison(other)).toHaveText(figures, { useInnerText: true });
  expect(server.requests).toHaveLength(90);
  await profile.close();
});

test('rows with no answers are run, labelled by keyboard one after another, and undone', async ({ app, runner }) => {
  const { keyboard } = app.page;
  const table = 'title,ticket\nA,The chain is rusty\nB,I cannot log in\nC,My refund has not come\n';
  await runSorter(runner, table, sorter.replace(/ {2}@expect.*\n/, ''));
  await expect(titles(runner)).toHaveCount(3);
  await expect(runner.cells('C')).toHaveText(['Passed']);
  await titles(runner).getByRole('button').first().click();
  for (const key of 'aan') await keyboard.press(key);
  await keyboard.type('ask a clerk');
  await keyboard.press('Enter');
  await expect(runner.lastRun).toContainText('2 passed, 1 not checked');
  await keyboard.press('b');
  await expect(app.button('Bad')).toHaveAttribute('aria-pressed', 'true');
  expect(await app.source()).toContain('@expect output.queue == expected');
  expect(await tableIn(app)).toMatch(
    /^title,ticket,expected,my_note,my_mark,marked_reply\nA,The chain is rusty,repair,,,\nB,I cannot log in,account,,,\nC,My refund has not come,,ask a clerk,bad,r\w{8}\n$/,
  );
  await titles(runner).getByRole('button').last().click();
  for (const key of ['u', 'ControlOrMeta+z', 'u', 'ControlOrMeta+z']) await keyboard.press(key);
  await expect(runner.cases.getByRole('status', { name: 'Last label' })).toBeHidden();
  expect(await tableIn(app)).toBe(table);
  expect(await app.source()).not.toContain('@expect');
});

test('a case that now asks something else has no verdict until it is run again', async ({ app, runner }) => {
  await runSorter(runner, tickets(3));
  await expect(runner.lastRun).toContainText('2 passed, 1 failed');
  await app.setSource(`${sorter}  @judge It is polite.\n`);
  await expect(runner.lastRun).toContainText('1 failed, 2 not run');
  await expect(app.button('Resume: 2 cases')).toBeVisible();
});

test('search, groups and exports reach every column', async ({ app, runner }) => {
  const { cases } = runner;
  await runSorter(runner, tickets(10));
  await expect(runner.lastRun).toContainText('8 passed');
  await cases.getByLabel('Find a case').fill('mail spoke');
  await expect(titles(runner)).toHaveText(['T10']);
  await cases.getByLabel('Find a case').fill('refund "repair"');
  await expect(titles(runner)).toHaveText(['T1', 'T6']);
  await cases.getByLabel('Find a case').clear();
  await cases.getByText('Rates by check and by group').click();
  await expect(cases.getByRole('table', { name: 'Rates by check' })).toContainText('output.queue == expected 8 of 10');
  await cases.getByLabel('Group by').selectOption('channel');
  await cases.getByRole('button', { name: 'phone', exact: true }).click();
  await expect(titles(runner)).toHaveText(['T1', 'T3', 'T5', 'T7', 'T9']);
  expect(String(await app.download(() => app.choose('More for cases', 'Export as CSV')))).toMatch(
    /,expected,channel\r?\n[^]*,billing,phone/,
  );
});

test('results stay out of a link whose table is left out, unless what they quote is ticked', async ({
  app,
  runner,
}) => {
  await runSorter(runner, tickets(3));
  await expect(runner.lastRun).toContainText('2 passed');
  await app.button('Share').click();
  await app.dialog.getByText('Everything in the link').click();
  await expect(app.dialog).not.toContainText('"replies"');
  await app.dialog.getByLabel('The results in the Cases tab').check();
  await expect(app.dialog).toContainText('"replies"');
  await app.dialog.getByRole('checkbox', { name: /^tickets\.csv/ }).uncheck();
  await expect(app.dialog).toContainText('The run is left out');
  await expect(app.dialog).not.toContainText('"replies"');
});

test('with no key, cases are answered by Copy and paste, one after another and across a reload', async ({
  app,
  runner,
}) => {
  const answer = async (ticket: string, queue: string) => {
    await app.button('Copy the prompt').click();
    await expect.poll(() => app.clipboard()).toContain(ticket);
    await runner.cases.getByLabel('Paste its reply here').fill(`{"queue": "${queue}"}`);
    await app.button('Use this reply').click();
  };
  await runSorter(runner, tickets(3), sorter, 'paste');
  await answer('refund', 'billing');
  await expect.poll(async () => (await runner.stored()).events).toContain('"status":"passed"');
  await app.page.reload();
  await app.tab('Cases 3').click();
  await app.button('Resume: 2 cases').click();
  await answer('chain', 'account');
  await answer('log in', 'account');
  await expect(runner.lastRun).toContainText('2 passed, 1 failed');
});
