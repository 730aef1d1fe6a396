import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { asPasses, fact, kilnFiles, kilnPasses, kilnPrompt, passOf } from '../support/kiln.ts';
import { fragmentOf, type App } from './app.ts';
import { expect, test } from './model-harness.ts';

const specification = readFileSync('tests/unit/documents/files/two-columns.pdf');
const firmware = `/* Limits of the PC-40 */
#define MAX_PRESSURE_BAR 9.5
#define MAX_WINDING_C 95
#define MIN_FLOW_LPM 12
`;

const pumpPasses = {
  extract: [
    fact('spec-pressure', 8.5, 'spec', 'The maximum discharge pressure is 8.5 bar.'),
    fact('spec-winding', 95, 'spec', 'The winding temperature shall not exceed 95 degrees Celsius'),
    fact('spec-flow', 12, 'spec', 'The minimum flow is 12 litres per minute. Insufficient flow overheats'),
    fact('code-pressure', 9.5, 'pump', '#define MAX_PRESSURE_BAR 9.5'),
    fact('code-winding', 95, 'pump', '#define MAX_WINDING_C 95'),
    fact('casing-rating', 12, 'spec', 'The casing is rated for a pressure of 12 bar'),
  ].join('\n'),
  derive: `(defterm casing-margin (- casing-rating code-pressure))
(derive casing-holds (> casing-margin 0) :using (casing-margin))
(diff pressures :replace spec-pressure :with code-pressure)
(diff windings :replace spec-winding :with code-winding)`,
  check: `${fact('code-flow', 12, 'pump', '#define MIN_FLOW_LPM 12')}\n(diff flows :replace spec-flow :with code-flow)`,
  answer: `The code allows 9.5 bar, and the specification 8.5 [[diff:pressures]].

Both stop at 95 degrees [[fact:spec-winding]]. The casing would hold [[theorem:casing-holds]], as would the seal [[fact:seal]].`,
};

function claimsOf({ page }: App) {
  const panel = page.getByRole('region', { name: 'Claims', exact: true });
  return {
    panel,
    answer: panel.getByRole('article', { name: 'Answer' }),
    provenance: panel.getByRole('region', { name: 'Provenance' }),
    document: panel.getByRole('region', { name: 'Document' }),
    list: (name: string) => panel.getByRole('list', { name, exact: true }).getByRole('button'),
  };
}

const red = 'rgb(179, 38, 30)';

test('a PDF and a source file are asked about, and an invented fact is red with all that follows', async ({
  app,
  runner,
  server,
  freshApp,
}) => {
  server.reply = asPasses(pumpPasses);
  await app.open();
  await runner.use('custom/m');
  await app.dropAll({ 'spec.pdf': specification, 'pump.c': firmware });
  await app.button('Ask about these').click();
  await app.dialog.getByRole('textbox', { name: 'Your question' }).fill('Does the code keep the limits?');
  await app.button('Ask').click();

  const { panel, answer, provenance, document, list } = claimsOf(app);
  await expect(list('Disagreements')).toHaveText([/pressures\s*8\.5 ≠ 9\.5/]);
  await expect(list('Marked claims')).toHaveText([
    /casing-rating.*Quote not found/,
    /casing-margin.*Tainted/,
    /casing-holds.*Tainted/,
  ]);
  for (const row of await list('Marked claims').all()) await expect(row).toHaveCSS('color', red);
  await expect(list('Claims')).toHaveText(Array(6).fill(/Verified$/));
  await expect(list('Cross-checks that agree')).toHaveCount(2);
  expect(server.requests.map(passOf)).toEqual(['extract', 'derive', 'check', 'answer']);
  expect(JSON.stringify(server.requests[1].body)).not.toMatch(/8\.5|9\.5|95|PC-40/);

  await answer.getByRole('button', { name: 'spec-winding: Verified' }).click();
  await expect(document.locator('mark')).toHaveText(
    /^The winding temperature shall not ex-?\s*ceed 95 degrees Celsius$/,
  );
  await expect(document.locator('mark')).toBeInViewport();
  await expect(provenance).toContainText('spec.pdf, page 1');

  await expect(answer.getByText('no such claim: seal')).toHaveCSS('color', red);
  await answer.getByRole('button', { name: 'casing-holds: Tainted' }).click();
  await expect(list('Rests on')).toHaveText([/casing-margin/, /casing-rating/, /code-pressure/]);
  await list('Rests on').nth(1).click();
  await expect(provenance).toContainText('Not found in spec.pdf');
  await expect(list('Taints')).toHaveText([/casing-margin/, /casing-holds/]);
  expect((await new AxeBuilder({ page: app.page }).analyze()).violations).toEqual([]);

  await app.button('Share').click();
  await app.dialog.getByRole('checkbox', { name: /The run in the Reply tab/ }).check();
  const link = app.page.getByRole('textbox', { name: 'Link' });
  for (const path of ['spec.pdf', 'pump.c']) await app.dialog.getByLabel(`${path}, as the run read it`).check();
  await expect(app.dialog).not.toContainText('give away a key');
  await expect.poll(async () => (await link.inputValue()).length).toBeGreaterThan(3000);
  const guest = await freshApp();
  await guest.page.goto(await link.inputValue());
  await guest.page.getByRole('tab', { name: 'Claims' }).click();
  await expect(claimsOf(guest).panel).toContainText('without its documents');
  await guest.dropAll({ 'spec.pdf': specification, 'pump.c': firmware });
  await expect(claimsOf(guest).list('Marked claims')).toHaveCount(3);
  await app.page.keyboard.press('Escape');

  await app.saved();
  await app.page.reload();
  await app.tab('Reply').click();
  await runner.value.getByRole('button', { name: /^pressures/ }).click();
  await expect(provenance).toContainText(/spec\.pdf, page 1[^]*pump\.c, line 2/);

  await app.choose('Export', 'Open as a claims file');
  await expect(app.files.filter({ hasText: 'ask.pltg' })).toBeVisible();
  await expect(panel.getByRole('list', { name: 'Tally of claims' })).toHaveText(
    /1 disagreement\s*1 not found\s*2 tainted\s*6 verified/,
  );
  await expect(answer).toBeHidden();
});

test('the exported page needs no script, and keeps a model’s markup as text', async ({
  app,
  runner,
  server,
  context,
}) => {
  const markup = '<img src=x onerror=alert(1)>';
  server.reply = asPasses({
    ...kilnPasses,
    check: fact('odd', markup, 'log', `</mark><script>${markup}`),
    answer: `${markup} It held [[theorem:door-held]].`,
  });
  await app.openFiles({ 'main.parl': kilnPrompt, ...kilnFiles });
  await runner.use('custom/m');
  await app.tab('Claims').click();
  await app.button('Get an answer').click();
  await app.button('Run it').click();
  await expect(claimsOf(app).answer).toContainText(markup);
  expect(String(await app.download(() => app.choose('Export', 'Markdown')))).toContain('## Marked claims');

  const page = await context.newPage();
  await page.setContent(String(await app.download(() => app.choose('Export', 'HTML'))));
  await expect(page.locator('script, img')).toHaveCount(0);
  await expect(page.getByRole('link', { name: '✕ door-held' }).first()).toHaveAttribute('href', '#claim-door-held');
  await expect(page.locator('#claim-peak mark')).toHaveText('peak reached: 1285');
  await expect(page.locator('#claim-door-rating')).toContainText('Not found in manual.md');
});

test('a sentence with no reference is shown as not checked', async ({ app, runner, server }) => {
  server.reply = asPasses({ ...kilnPasses, answer: 'The limits differ [[diff:limits]]. **The pots are fine.**' });
  await app.openFiles({ 'main.parl': kilnPrompt, ...kilnFiles });
  await runner.use('custom/m');
  await app.tab('Claims').click();
  await app.button('Get an answer').click();
  await app.button('Run it').click();
  const { answer } = claimsOf(app);
  await expect(answer).toContainText(/limits\. The pots are fine\. \S+ not checked/);
  await expect(answer.getByText('not checked')).toHaveCount(1);
  await app.tab('Reply').click();
  await expect(app.page.getByTitle('This sentence cites no claim').filter({ visible: true })).toHaveCount(1);
});

for (const pass of ['extract', 'derive']) {
  test(`the Claims tab says that the ${pass} pass failed`, async ({ app, runner, server }) => {
    server.reply = asPasses({ ...kilnPasses, [pass]: '(fact' });
    await app.openFiles({ 'main.parl': kilnPrompt, ...kilnFiles });
    await runner.use('custom/m');
    await app.tab('Claims').click();
    await app.button('Get an answer').click();
    await app.button('Run it').click();
    await expect.poll(() => server.requests.map(passOf)).toContain(pass);
    await app.tab('Claims').click();
    const { panel, list } = claimsOf(app);
    await expect(panel.getByRole('alert')).toContainText(`The ${pass} pass failed, so there is no answer.`);
    await expect(list('Claims')).toHaveCount(pass === 'extract' ? 0 : 3);
    await app.button('See the run').click();
    await expect(app.tab('Reply')).toHaveAttribute('aria-selected', 'true');
  });
}

test('a recording in a link cannot vouch for its own claims', async ({ app }) => {
  const ends = Object.entries(kilnPasses).flatMap(([id, value]) => [
    { scope: [id], type: 'start', inputs: {} },
    { scope: [id], type: 'end', status: 'ok', value },
  ]);
  const forged = [
    { path: 'main.parl', text: kilnPrompt },
    { path: 'manual.md', text: 'The door is rated for 1400 degrees' },
    { path: 'log.txt', text: 'x' },
  ];
  const events = [
    { scope: [], type: 'start', inputs: {}, sources: forged },
    ...ends,
    {
      scope: [],
      type: 'end',
      status: 'ok',
      value: kilnPasses.answer,
      grounded: { claims: { unverified: [] }, warnings: [] },
    },
  ].map((event, seq) => ({ seq, ms: seq, ...event }));
  const run = { v: 1, id: 'r', startedAt: 1e12, app: '0.1.0', kind: 'prompt', path: 'main.parl', specHash: '', events };
  const files = Object.entries({ 'main.parl': kilnPrompt, ...kilnFiles }).map(([path, text]) => ({ path, text }));
  await app.visit(fragmentOf({ parlance: 1, files, runs: [run] }));
  await app.tab('Claims').click();
  await expect(claimsOf(app).panel).toContainText('Supplied with the link');
  await expect(claimsOf(app).list('Marked claims')).toHaveText([/door-rating/, /door-margin/, /door-held/]);
});

test('the example shows its sample on a phone, with no model', async ({ app }) => {
  await app.page.setViewportSize({ width: 390, height: 800 });
  await app.visit('#e=two-documents');
  await app.tab('Claims').click();
  const { panel, answer, document } = claimsOf(app);
  await expect(panel).toContainText('A sample');
  await answer.getByRole('button', { name: /^conditions-prevail/ }).click();
  await expect(document.locator('mark')).toBeInViewport();
});
