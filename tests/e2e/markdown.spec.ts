import { expect, test } from './model-harness.ts';

test('a reply is formatted, and its code is highlighted and can be copied', async ({ app, runner, server }) => {
  const reply =
    '## Plan\n\n3. one\n4. two\n\n| a | b |\n|--|--:|\n| x<br>y | 1 |\n\n```ts\nconst a = "<b>" && 1;\n```\n\n<answer>42</answer>';
  server.answer({ text: [reply] });
  await runner.run('Hi');
  await expect(runner.text.getByRole('heading')).toHaveText('Plan');
  await expect(runner.text.locator('ol')).toHaveAttribute('start', '3');
  await expect(runner.text.locator('td br')).toHaveCount(1);
  await expect(runner.text.locator('.hljs-keyword')).toHaveText('const');
  await expect(runner.text).toContainText('<answer>42</answer>');
  await app.button('Copy code').click();
  await expect.poll(() => app.clipboard()).toBe('const a = "<b>" && 1;');
});

test('hostile Markdown runs nothing, loads nothing and hides no destination', async ({ app, runner, server }) => {
  const { origin, host } = new URL(server.origin);
  const reply = [
    '<script>document.title = "taken"</script>',
    `<img src="${origin}/tag" onerror="document.title = 'taken'"> <iframe src="${origin}/frame"></iframe>`,
    `<form action="${origin}/form"><input name="key"></form> <style>body { background: url(${origin}/style) }</style>`,
    '<code><svg onload="document.title = \'taken\'">',
    `![chart](${origin}/image?secret=1)`,
    `[https://bank.example](${origin}/link) <http://bank.example@${host}/>`,
    '[script](javascript:void(0)) [data](data:text/html,hi) [workspace](#w=1.abc) [entity](java&#115;cript:void(0))',
    '```"><img src=x>\ncode\n```',
  ];
  server.answer({ text: [reply.join('\n\n')] });
  await runner.run('Hi');
  await expect(runner.text.locator('pre')).toHaveText('code');
  await expect(runner.text.locator('script, img, iframe, form, input, style, svg, [style], [onerror]')).toHaveCount(0);
  await expect(runner.text).toContainText(reply[0]);
  await expect(runner.text).toContainText(`Image: chart (${host})`);
  await expect(runner.text).toContainText(`https://bank.example (${host})`);
  await expect(runner.text).toContainText(`${host}/ (${host})`);
  const links = await runner.text
    .locator('a')
    .evaluateAll((all: HTMLAnchorElement[]) => all.map(({ host, rel }) => `${host} ${rel}`));
  expect(new Set(links)).toEqual(new Set([`${host} noopener noreferrer`]));
  expect(await app.page.title()).not.toBe('taken');
  expect(server.requests).toHaveLength(1);
});

for (const [kind, reply] of [
  ['is huge', 'A line of **text**.\n\n'.repeat(150_000)],
  ['is nested without end', `${'>'.repeat(50_000)} deep`],
]) {
  test(`a reply that ${kind} is shown as written, and the next is formatted again`, async ({ app, runner, server }) => {
    server.answer({ text: [reply] }, { text: ['*Fine.*'] });
    await runner.run('Hi');
    await expect(runner.text.getByText('Shown as written')).toBeVisible();
    await expect
      .poll(() => runner.text.locator('.plain').evaluate((element) => element.textContent.length))
      .toBe(reply.length);
    await app.button('Regenerate').click();
    await expect(runner.text.locator('em')).toHaveText('Fine.');
  });
}
