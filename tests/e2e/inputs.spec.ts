import { expect, test } from './harness.ts';

test('each type has its control, with help and defaults', async ({ app }) => {
  await app.open(`@input name "Who it is for"
@input count: int = 3
@input price: number
@input urgent: bool = false
@input paid: bool
@input due: date
@input size: "S" | "L" = "S"
@input note?
[{{name}}|{{count}}|{{price}}|{{urgent}}|{{paid}}|{{due}}|{{size}}|{{note ?? "none"}}]`);
  await expect(app.field('name')).toHaveAccessibleDescription('Who it is for');
  await expect(app.field('count')).toHaveAttribute('placeholder', '3');
  await app.field('name').fill('Ada');
  await app.field('price').pressSequentially('1.50');
  await app.field('urgent').check();
  await app.field('paid').selectOption({ label: 'no' });
  await app.field('due').fill('2026-02-01');
  await app.field('size').selectOption({ label: 'L' });
  await expect(app.compiled).toContainText('[Ada|3|1.5|true|false|2026-02-01|L|none]');
  await expect(app.field('price')).toHaveValue('1.50');
});

test('a wrong value is kept, and explained at its field', async ({ app, page }) => {
  await app.open('@input count: int\nList {{count}}.', { inputs: { count: '2.5' } });
  await expect(app.field('count')).toHaveAttribute('aria-invalid', 'true');
  await expect(app.field('count')).toHaveAccessibleDescription(/whole number/);
  await page.reload();
  await expect(app.field('count')).toHaveValue('2.5');
  await app.field('count').fill('2');
  await expect(app.status).toContainText('No problems');
});

test('a list of objects is edited as a form or as JSON', async ({ app, page }) => {
  await app.open('@input people: { name: string, age?: int }[]\n@for p in people\n  {{p.name}} is {{p.age ?? "?"}}.');
  for (const name of ['Ada', 'Bo']) {
    await app.button('Add to people').click();
    await page.keyboard.type(name);
  }
  await app.field('people 2, age').fill('7');
  await expect.poll(() => app.messages()).toEqual([{ role: 'user', text: 'Ada is ?.\nBo is 7.' }]);
  await app.button('Remove people 1').click();
  await app.button('Edit as JSON').click();
  expect(JSON.parse(await app.field('people as JSON').inputValue())).toEqual([{ name: 'Bo', age: 7 }]);

  await app.field('people as JSON').fill('[{"name": ');
  await expect(app.field('people as JSON')).toHaveAttribute('aria-invalid', 'true');
  await app.field('people as JSON').fill('[{"name": "Cy"}]');
  await app.button('Edit as a form').click();
  await expect(app.field('people 1, name')).toHaveValue('Cy');
});

test('the form opens from the first case, switches, and follows a case that is edited', async ({ app, page }) => {
  await app.open('@input a\nSay {{a}}.\n@case One\n  a = "first"\n@case Two\n  a = "second"');
  await expect(app.field('a')).toHaveValue('first');
  await app.choose('from “One”', 'Two');
  await expect(app.compiled).toContainText('Say second.');
  await app.editor.press('ControlOrMeta+End');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type(' try');
  await expect(app.field('a')).toHaveValue('second try');

  await app.field('a').fill('mine');
  await app.choose('your own values', 'One');
  await expect(app.field('a')).toHaveValue('first');
  await app.button('Undo').click();
  await expect(app.field('a')).toHaveValue('mine');
});

test('the value of an input that is removed raises no warning, and is there again with it', async ({ app }) => {
  await app.open('Greet {{guest}}.', { inputs: { guest: 'Ada' } });
  await app.setSource('Greet everyone.');
  await expect(app.status).toContainText('No problems');
  await app.setSource('Thank {{guest}}.');
  await expect(app.compiled).toContainText('Thank Ada.');
});

for (const declared of ['due: date', 'due: date = "2020-05-06"', 'due?: date']) {
  test(`one part of a date is edited by itself, and half a date is no value: ${declared}`, async ({ app, page }) => {
    await app.open(`@input ${declared}\nDue {{due}}.`);
    const due = app.field('due');
    await due.fill('2026-11-30');
    await due.blur();
    await due.click({ position: { x: 16, y: 16 } });
    await page.keyboard.type('02');
    await expect(due).toHaveAttribute('aria-invalid', 'true');
    await page.keyboard.type('09');
    await expect(app.compiled).toContainText('Due 2026-02-09.');
    await page.keyboard.press('Backspace');
    await expect(due).toHaveAttribute('aria-invalid', 'true');
    await page.keyboard.type('1999');
    await expect(app.compiled).toContainText('Due 1999-02-09.');
    await due.fill('');
    await expect(due).toHaveAttribute('aria-invalid', 'false');
  });
}

test('dates and numbers stay as they are typed within lists and objects', async ({ app, page }) => {
  await app.open('@input rows: { on: date, sum: number }[]\n@for row in rows\n  {{row.on}} {{row.sum}}.');
  await app.button('Add to rows').click();
  await page.keyboard.type('03042031');
  await app.field('rows 1, sum').pressSequentially('-0.050');
  await expect(app.field('rows 1, sum')).toHaveValue('-0.050');
  await app.field('rows 1, on').click({ position: { x: 16, y: 16 } });
  await page.keyboard.type('07');
  await expect(app.compiled).toContainText('2031-07-04 -0.05.');
  await app.field('rows 1, sum').fill('9007199254740993');
  await expect(page.getByText(/9007199254740993, which has more digits/).first()).toBeVisible();
  await app.saved();
  await page.reload();
  await expect(app.field('rows 1, sum')).toHaveValue('9007199254740993');
});

test('a default can be edited a part at a time, and a day that does not exist is shown', async ({ app, page }) => {
  await app.open('{{due}} {{paid}}.\n@input due: date = "2020-05-06"\n@input paid', { inputs: { paid: '2026-02-31' } });
  await app.editor.press('ControlOrMeta+End');
  await page.keyboard.insertText(': date');
  await expect(app.field('paid')).toHaveAttribute('aria-invalid', 'true');
  await expect(app.field('paid')).toHaveValue('2026-02-31');
  await app.field('paid').fill('2026-02-21');
  await app.field('due').click({ position: { x: 16, y: 16 } });
  await page.keyboard.type('09');
  await expect(app.compiled).toContainText('2020-09-06 2026-02-21.');
});
