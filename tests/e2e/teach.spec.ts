import { AxeBuilder } from '@axe-core/playwright';
import jsQR from 'jsqr';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import Papa from 'papaparse';
import { handIn, linkOf, zipOf } from '../support/hand-ins.ts';
import { App, expect, fragmentOf, test } from './harness.ts';

const solved = '@role You are a teacher.\n@constraint Use at most 40 words.\n\nExplain why the sky is blue.';
const loops = [...'abcdefghi'].map(
  (name, depth) => `${'  '.repeat(depth)}@for ${name} in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]\n`,
);
const endless = `${loops.join('')}${'  '.repeat(loops.length)}{{i}}`;
const bundleIn = (link: string) =>
  JSON.parse(inflateSync(Buffer.from(link.split('#w=1.')[1]!, 'base64url')).toString());
const rowOf = (app: App, name: string) =>
  app.dialog.getByRole('row').filter({ has: app.page.getByRole('button', { name, exact: true }) });

/** What a camera would read from the code that is in front. */
async function scan({ page }: App) {
  const png = (await page.getByRole('img', { name: 'QR code' }).last().screenshot()).toString('base64');
  const { pixels, width, height } = await page.evaluate(async (png) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
    context.drawImage(image, 0, 0);
    const { data, width, height } = context.getImageData(0, 0, image.width, image.height);
    return { pixels: Array.from(data, (byte) => String.fromCharCode(byte)).join(''), width, height };
  }, png);
  return jsQR(new Uint8ClampedArray(Buffer.from(pixels, 'latin1')), width, height, { inversionAttempts: 'dontInvert' })
    ?.data;
}

async function newLesson(app: App, title: string) {
  await app.open();
  await app.command('New lesson');
  await app.dialog.getByLabel('Name').fill(title);
  await app.button('Create').click();
  await expect(app.button(`Workspace: ${title}`)).toBeVisible();
}

async function handInAs(app: App, name: string) {
  await app.tab('Lesson').click();
  await app.button('Hand in').click();
  await app.dialog.getByLabel('Your name').fill(name);
}

test('a lesson is written, handed out, and handed in by thirty, whose checks are run again', async ({
  app,
  page,
  freshApp,
}) => {
  await newLesson(app, 'Limits');
  await app.button('Share').click();
  await app.dialog.getByText('QR code', { exact: true }).click();
  await app.button('Show large').click();
  const lessonLink = (await scan(app))!;
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');

  const ada = await freshApp();
  await ada.page.goto(lessonLink);
  await ada.setSource(solved);
  await ada.saved();
  await ada.page.goto(lessonLink);
  await expect(ada.page).toHaveURL(ada.site);
  await expect(ada.editor).toContainText('40 words');
  await handInAs(ada, 'Ada');
  await expect(ada.dialog).toContainText('2 of 2 checks');
  const file = await ada.download(() => ada.button('Download file').click());
  await ada.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await ada.button('Copy link').click();
  const link = await ada.clipboard();

  const [{ id, title, checksHash }] = bundleIn(link).handIn.lessons;
  const by = (name: string, source: string, more = {}) =>
    zipOf(handIn(name, [{ id, title, checksHash, source, ...more }]));
  const eased = { 'checks.parl': '@extends solution\n@case Any\n  @expect true' };
  await app.dropAll({
    'Ada hand-in.zip': file,
    'Ada again.txt': link,
    ...Object.fromEntries(
      Array.from({ length: 24 }, (_, n) => [
        `${n}.zip`,
        by(`Learner ${n}`, n % 2 ? `${solved} ${n}` : 'In ten words.'),
      ]),
    ),
    'liar.zip': by('Liar', 'Nothing.', { reported: ['passed', 'passed'] }),
    'eased.zip': by('Eased', 'Nothing.', { id: 'abc', checksHash: 'other', files: eased }),
    'endless.zip': by('Endless', endless),
    'formula.zip': by('=1+1', solved),
    'elsewhere.zip': by('Elsewhere', solved, { id: 'def', title: 'Unknown', reported: ['passed'] }),
    'cut.zip': file.subarray(0, 300),
  });
  await expect(app.dialog.getByRole('status')).toHaveText('30 learners, 1 not read, 1 duplicate left out.');
  await expect(rowOf(app, 'Ada').getByRole('cell')).toHaveText(['1', '2/2', '']);
  await expect(rowOf(app, 'Liar')).toContainText(/0\/2.*They reported 2 of 2/);
  await expect(rowOf(app, 'Eased')).toContainText(/0\/2.*differs from yours/);
  await expect(rowOf(app, 'Endless')).toContainText('0/2');
  await expect(rowOf(app, 'Elsewhere').getByRole('cell')).toHaveText(['0', '', '1/1 reported']);
  await expect(app.dialog.getByRole('row', { name: 'cut.zip' })).toContainText('damaged');
  await expect(app.dialog.getByRole('row').last()).toContainText('14 of 29');
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);

  const csv = await app.download(() => app.button('Export CSV').click());
  const { data } = Papa.parse(csv.toString(), { header: true, skipEmptyLines: true });
  const passedBy = Object.fromEntries(data.map((row) => [row.Name, row['Limits (checks passed of 2)']]));
  expect(data).toHaveLength(31);
  expect(passedBy).toMatchObject({ Ada: '2', 'Learner 0': '1', Liar: '0', Elsewhere: '', "'=1+1": '2' });

  await app.button('Endless').click();
  await expect(app.dialog).toContainText(/steps/);
  await app.button('← All learners').click();
  await app.button('Learner 22').click();
  await expect(app.dialog).toContainText('Add a @role');
  await app.button('Open the work').click();
  await expect(app.editor).toHaveText('In ten words.');
  await app.status.getByRole('button', { name: 'Back to the class' }).click();
  await expect(app.button('Learner 22')).toBeFocused();
  await expect(rowOf(app, 'Learner 22')).toContainText('1/2');
});

test('a hand-in has all lessons, the reply that a check needs, and no key', async ({ app, page, freshApp }) => {
  const solution = (folder: string) => readFileSync(`src/content/lessons/${folder}/solution.parl`, 'utf8');
  await app.visit('#e=1');
  await app.setSource(`${solution('01-briefs')}\n@# sk-${'a1'.repeat(12)}`);
  await handInAs(app, 'Bo');
  await expect(app.dialog).toContainText('looks like a key');
  await expect(app.button('Download file')).toBeDisabled();
  await page.keyboard.press('Escape');
  await app.setSource(solution('01-briefs'));
  await app.visit('#e=4');
  await expect(app.editor).toContainText('Choose a queue');
  await app.setSource(solution('04-types'));
  await app.run.click();
  await app.button('Use and run').click();
  await page.getByLabel('Paste its reply here').fill('{"queue": "billing"}');
  await app.button('Use this reply').click();
  await expect(page.getByRole('article', { name: 'Reply value' })).toContainText('billing');
  await handInAs(app, 'Bo');
  await app.dialog.getByLabel('All my lessons').check();
  await app.button('Copy link').click();
  const link = await app.clipboard();

  const teacher = await freshApp();
  await teacher.page.goto(link);
  await expect(rowOf(teacher, 'Bo').getByRole('cell')).toHaveText(['2', '3/3', '3/3*, from a recording']);
  const silent = bundleIn(link);
  Object.assign(silent.handIn, { sender: 'another' }).lessons[1].replies = [];
  await teacher.paste(linkOf(silent));
  await expect(rowOf(teacher, 'Bo (2)')).toContainText(/same name.*2\/3.*They reported 3 of 3/);
});

test('a trial leads back to its lesson, and neither its link nor its embed shows the answer', async ({
  app,
  page,
  freshApp,
}) => {
  await newLesson(app, 'Limits');
  await app.button('Try it as a learner').click();
  await expect(app.button('Workspace: Limits (trial)')).toBeVisible();
  await app.setSource(solved);
  await app.button('Back to writing the lesson').click();
  await app.button('Try it as a learner').click();
  await expect(app.editor).toContainText('40 words');
  await app.button('Share').click();
  await expect(app.dialog.getByRole('checkbox', { name: 'solution.parl' })).toBeDisabled();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  expect(JSON.stringify(bundleIn(link))).not.toContain('40 words');

  const reader = await freshApp();
  await reader.page.goto(link.replace('#', 'embed/#'));
  await expect(reader.page.getByRole('tabpanel')).toContainText('why the sky is blue');
  await expect(reader.page.getByRole('option')).toHaveText(['LESSON.md', 'main.parl']);
  await expect(reader.page.getByRole('main')).toContainText('Give it a role');
  await expect(reader.page.getByRole('main')).not.toContainText('50 words');

  await page.keyboard.press('Escape');
  await app.files.getByText('solution.parl').click();
  await app.setSource('@include voice\nExplain why the sky is blue.');
  await app.drop('voice.parl', '@role You are a teacher.\n@constraint Use few words.');
  await expect(page.getByText('This lesson is ready.')).toBeVisible();
  await app.button('Share').click();
  await app.dialog.getByRole('checkbox', { name: 'voice.parl' }).uncheck();
  await expect(app.dialog).toContainText('The lesson is not ready.');
});

test('a pass outlasts a classmate’s link and a corrected lesson, and the table outlasts its tab', async ({
  app,
  context,
  freshApp,
}) => {
  await newLesson(app, 'Limits');
  const lesson = bundleIn(await app.link());
  const ada = await freshApp();
  await ada.visit(fragmentOf(lesson));
  await ada.setSource(solved);
  await expect(ada.page.getByRole('heading', { name: 'Lesson passed' })).toBeVisible();
  const classmates = { ...bundleIn(await ada.link()), files: [{ path: 'main.parl', text: 'Bo is stuck.' }] };
  await ada.visit(fragmentOf(classmates));
  await expect(ada.button('Workspace: Limits (shared work)')).toBeVisible();
  await ada.setSource('Bo is stuck!');
  await ada.button('Go to my own copy').click();
  await expect(ada.editor).toContainText('40 words');

  await app.files.getByText('main.parl').click();
  await app.setSource('Explain why the sky looks blue.');
  await ada.page.goto(await app.link());
  await expect(ada.page.getByText('You have passed another version')).toBeVisible();
  await handInAs(ada, 'Ada');
  await expect(ada.dialog.getByRole('listitem')).toHaveCount(2);
  await app.drop('Ada.zip', await ada.download(() => ada.button('Download file').click()));
  await expect(rowOf(app, 'Ada')).toContainText('2/2');

  const mail = new App(await context.newPage(), app.site);
  await mail.page.goto(app.site + fragmentOf(handIn('Bo', [{ id: 'a', title: 'Limits', source: 'Nothing.' }])));
  await expect(mail.dialog.getByRole('status')).toHaveText('2 learners.');
  await expect(rowOf(app, 'Bo')).toContainText('0/2');
  await mail.page.reload();
  await mail.settled();
  await mail.command('Class table');
  await expect(rowOf(mail, 'Ada')).toContainText('2/2');
  await expect(mail.dialog.getByRole('status')).toHaveText('2 learners.');
  await mail.button('Clear').click();
  await expect(app.dialog).toContainText('No hand-ins yet');
});

test('a hosted archive is fetched after a click, with no cookie, and keeps its short link', async ({
  app,
  page,
  context,
  site,
}) => {
  const archive = Buffer.from(zipOf({ files: [{ path: 'main.parl', text: 'Hosted' }] }));
  const requests: Record<string, string>[] = [];
  let allowed = 'https://nobody.example';
  await context.addCookies([{ name: 'who', value: 'me', url: site }]);
  await context.route('**/week.zip', async (route) => {
    requests.push(await route.request().allHeaders());
    await route.fulfill({ body: archive, headers: { 'access-control-allow-origin': allowed } });
  });
  await app.visit('#u=first.zip');
  await expect(app.dialog).toContainText('first.zip');
  await app.visit('#u=https%3A%2F%2Fschool.example%2Fweek.zip');
  await expect(app.dialog).toContainText('Open a workspace from school.example?');
  expect(requests).toEqual([]);
  await app.button('Download and open').click();
  await expect(app.dialog).toContainText('Access-Control-Allow-Origin');
  allowed = '*';
  await app.button('Try again').click();
  await expect(app.editor).toHaveText('Hosted');
  await expect(app.status).toContainText('Shared with you');

  await app.button('Share').click();
  await app.dialog.getByText('Short link to a hosted archive').click();
  await app.dialog.getByLabel('Address of the archive').fill(`${site}week.zip`);
  await page.keyboard.press('Enter');
  await expect(app.dialog).toContainText('It works');
  expect(await scan(app)).toBe(`${site}#u=week.zip`);
  await app.dialog.getByText('Short link to a hosted archive').click();
  await app.dialog.getByText('QR code and short link').click();
  expect(await scan(app)).toBe(`${site}#u=https://school.example/week.zip`);
  expect(requests.map(({ cookie, referer }) => cookie || referer || '')).toEqual(['', '', '']);
  await page.keyboard.press('Escape');

  await app.setSource(randomBytes(2000).toString('hex'));
  await app.button('Share').click();
  await app.dialog.getByText('QR code', { exact: true }).click();
  await expect(app.dialog).toContainText('Download the archive and pass on the file');
});

test('projector size is remembered, and menus and completions stay where they belong', async ({ app, page }) => {
  await app.open('Hello\n');
  const boxOf = async (selector: string) => (await page.locator(selector).first().boundingBox())!;
  const before = await boxOf('.cm-line');
  await app.command('Projector text size');
  await app.saved();
  await page.reload();
  await expect.poll(async () => (await boxOf('.cm-line')).height / before.height).toBeCloseTo(1.5, 1);
  expect(await page.evaluate(() => document.documentElement.scrollHeight - innerHeight)).toBe(0);

  await app.helpLoaded();
  await page.locator('.cm-line').last().click();
  await page.keyboard.type('@ro');
  const line = await boxOf('.cm-line:last-child');
  await expect.poll(async () => Math.abs((await boxOf('.cm-tooltip')).y - line.y - line.height)).toBeLessThan(8);
  await page.keyboard.press('Escape');
  await app.button(/^Workspace:/).click();
  const [opener, menu] = [await boxOf('.workspace button'), await boxOf(':popover-open')];
  expect(menu.y - opener.y - opener.height).toBeCloseTo(4, 0);
  expect(menu.y + menu.height).toBeLessThan(877);
});

test('erasing leaves no name, lesson, hand-in or model, nor keys in a tab that was elsewhere', async ({
  app,
  page,
  context,
  site,
}) => {
  await app.visit('#e=1');
  await app.setSource('My try');
  await handInAs(app, 'Cy Private');
  await app.button('Copy link').click();
  await page.keyboard.press('Escape');
  await page.goto(await app.clipboard());
  await expect(rowOf(app, 'Cy Private')).toBeVisible();
  await page.keyboard.press('Escape');
  await page.evaluate(async () => {
    const folder = await (
      await navigator.storage.getDirectory()
    ).getDirectoryHandle('parlance-models', { create: true });
    await folder.getFileHandle('model.gguf', { create: true });
  });
  await app.saved();
  const away = await context.newPage();
  await away.goto(site);
  await expect(away.getByRole('contentinfo')).toContainText('Saved');
  await away.evaluate(() => sessionStorage.setItem('parlance.keys', '[]'));
  await away.goto(`${site}icon.svg`);

  await app.command('Erase everything');
  await app.button('Erase everything').click();
  await expect(app.editor).toContainText('bicycle subscription');
  await away.goBack();
  await expect(away.getByRole('contentinfo')).toContainText('An example');
  const left = await away.evaluate(async () => {
    const database = await new Promise<IDBDatabase>((resolve) => {
      indexedDB.open('parlance').onsuccess = ({ target }) => resolve(target.result);
    });
    const rowsOf = (table: string) =>
      new Promise((resolve) => {
        database.transaction(table).objectStore(table).getAll().onsuccess = ({ target }) => resolve(target.result);
      });
    const rows = await Promise.all([...database.objectStoreNames].map(rowsOf));
    const stored = await Array.fromAsync((await navigator.storage.getDirectory()).keys());
    const keys = [...Object.keys(localStorage), ...Object.keys(sessionStorage)];
    return [...keys.filter((key) => !key.startsWith('sveltekit:')), ...rows.flat(), ...stored];
  });
  expect(left).toEqual([]);
});
