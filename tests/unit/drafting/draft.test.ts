import { describe, expect } from 'vitest';
import { statisticsOf } from '../../../src/core/records/statistics.ts';
import { systemClock } from '../../../src/runtime/clock.ts';
import { draftHeader } from '../../../src/assist/draft/draft-source.ts';
import { fenced, test } from './rig.ts';

const good = '@input word\nGive the opposite of {{word}}.';
const main = (text: string) => fenced({ 'main.parl': text });
const codes = (problems: { code: string }[]) => problems.map(({ code }) => code);

describe('a new prompt', () => {
  test('all its mistakes go back at once, each with its line', async ({ rig }) => {
    const result = await rig.draft('Opposites', [main('@input word\n@output strng\nOppose {{wrod}}.'), main(good)]);
    expect(result).toMatchObject({ ok: true, source: `${good}\n`, repairs: 1, problems: [] });
    expect(result.replies[0].problems).toHaveLength(2);
    expect(rig.said(1)).toMatch(/line 2 \(`@output strng`\).*\n.*line 3 \(`Oppose {{wrod}}.`\)/);
  });

  test('it fails after two repairs, with the last source that there was', async ({ rig }) => {
    const bad = '@input a\n{{a}} {{b}}';
    const result = await rig.draft('Opposites', [main('@if'), main(bad), 'Sorry, I cannot.']);
    expect(result).toMatchObject({ ok: false, source: `${bad}\n`, attempts: 3, error: { code: 'checks-failed' } });
    expect(codes(result.problems)).toEqual(['unknown-name']);
  });

  test('a warning is worth one repair, which cannot make it worse', async ({ rig }) => {
    const idle = `@input idle\n${good}`;
    const kept = await rig.draft('Opposites', [main(idle), main(idle)]);
    expect(kept).toMatchObject({ ok: true, attempts: 2, warnings: [{ code: 'unused-input' }] });
    const spoilt = await rig.draft('Opposites', [main(idle), main('@if')], { repairs: 1 });
    expect(spoilt).toMatchObject({ ok: true, source: `${idle}\n` });
  });

  test('its sample cases are checked', async ({ rig }) => {
    const sample = `${good}\n@case Tall\n  word = "tall"\n  output = "big"\n  @expect output == "short"`;
    const { problems } = await rig.draft('Opposites', [main(sample)], { repairs: 0 });
    expect(problems).toMatchObject([{ code: 'case-fails', message: expect.stringContaining('“Tall”') }]);
  });

  test.for([
    `Here it is:\n\n\`\`\`\n${good}\n\`\`\`\nRun it:\n\`\`\`bash\nparlance run x\n\`\`\``,
    `It reads \`words.txt\`:\n\`\`\`parlance\n${good}\n\`\`\``,
    `<think>Hm.</think>${fenced({ 'other-name.parl': good })}`,
    main(good).replaceAll('\n', '\r\n'),
    good,
  ])('one file is read from %j', async (reply, { rig }) => {
    expect((await rig.draft('Opposites', [reply])).files).toEqual([{ path: 'main.parl', content: `${good}\n` }]);
  });

  test('nothing is sent with no request, one past the limit, or Echo', async ({ rig }) => {
    expect((await rig.draft(' ', [])).error.code).toBe('nothing-to-draft');
    expect((await rig.draft('a'.repeat(200_001), [])).error.message).toContain('200,000');
    expect((await rig.draft('Greet', [], { model: 'echo' })).error.message).toContain('Echo');
    const refusal = { ok: false, error: { code: 'bad-option', message: expect.stringContaining('0 to 5') } };
    expect(await rig.draft('Greet', [], { repairs: 9 })).toMatchObject(refusal);
    expect(rig.server.requests).toEqual([]);
  });
});

describe('several files', () => {
  const plan = '@input text\n@task short\n  @agent oppose(word = text)';

  test('are compiled together, and each is repaired under its own name', async ({ rig }) => {
    const replies = [`${good} {{x}}`, good].map((text) => fenced({ 'oppose.parl': text, 'main.parl': plan }));
    const { ok, files } = await rig.draft('A plan', replies);
    expect([ok, ...files.map(({ path }) => path)]).toEqual([true, 'main.parl', 'oppose.parl']);
    expect(rig.said(1)).toContain('`oppose.parl`, line 2');
  });

  test.for(['../up', '/etc/x', '.git/x', 'library/house', 'a/../../x', 'Mine', 'mine.parl/x', 'MAIN', 'a/.b'])(
    'may not be written to %s.parl',
    async (name, { rig }) => {
      const reply = fenced({ 'main.parl': good, [`${name}.parl`]: 'Hi.' });
      const result = await rig.draft('A plan', [reply], { repairs: 0, files: { 'mine.parl': 'Mine.' } });
      expect(result).toMatchObject({ ok: false, problems: [{ code: 'bad-path' }], files: [{ path: 'main.parl' }] });
    },
  );

  test('must each be used', async ({ rig }) => {
    const result = await rig.draft('A plan', [fenced({ 'main.parl': good, 'spare.parl': 'Hi.' })], { repairs: 0 });
    expect(codes(result.problems)).toEqual(['unused-file']);
  });
});

describe('a change', () => {
  test('may be to a file that the prompt runs', async ({ rig }) => {
    const options = { source: '@task a\n  @agent oppose(word = "up")', files: { 'oppose.parl': good } };
    const result = await rig.draft('Be brief', [fenced({ 'oppose.parl': `${good} Be brief.` })], options);
    expect(result).toMatchObject({ ok: true, source: null, files: [{ path: 'oppose.parl' }] });
    expect(rig.said(0)).toContain(good);
  });

  test('may not break another prompt, though one that was broken does not count', async ({ rig }) => {
    const files = { 'user.parl': '@task a\n  @agent main(word = "up")', 'old.parl': '@extends main\n@if' };
    const replies = [main(good.replaceAll('word', 'term')), main(`${good} Be brief.`)];
    expect(await rig.draft('Rename', replies, { source: good, files })).toMatchObject({ ok: true, repairs: 1 });
    expect(rig.said(1)).toContain('`user.parl`, line 2');
  });

  test('must change something, and says which case it dropped', async ({ rig }) => {
    const source = `${good}\n@case Up\n  word = "up"`;
    const result = await rig.draft('Tidy', [main(source), main(good)], { source });
    expect(codes(result.replies[0].problems)).toEqual(['no-change']);
    expect(result.warnings).toMatchObject([{ message: expect.stringContaining('“Up” is changed or gone') }]);
  });
});

describe('a fix', () => {
  const cases = '@case Tall\n  word = "tall"\n  @expect output == "short"';
  const source = `@require output.length < 50\n${good}\n${cases}`;
  const fix = { source, aim: 'fix' };

  test('is told how the cases fail, and a rule that it drops is pointed out', async ({ rig }) => {
    const result = await rig.draft('', ['It is short.', main(`${good} One word.\n${cases}`)], fix);
    expect(rig.said(1)).toContain('Case: Tall\nInputs: {"word":"tall"}\nReply: It is short.\nNot met');
    expect(result).toMatchObject({ ok: true, warnings: [{ message: expect.stringContaining('@require output') }] });
  });

  test.for([
    ['delete', good],
    ['weaken', source.replace('output == "short"', 'output.includes("short")')],
    ['answer', `${source}\n  output = "short"`],
    ['change the input of', source.replace('"tall"', '"long"')],
    ['hide behind an error the loss of', `@if\n${source.replace('output == "short"', 'true')}`],
  ])('may not %s a case', async ([, text], { rig }) => {
    const result = await rig.draft('', ['It is short.', main(text)], { ...fix, repairs: 0 });
    expect(result.ok).toBe(false);
    expect(codes(result.problems)).toContain('case-changed');
  });

  test('may mend a case that does not compile, and says so', async ({ rig }) => {
    const result = await rig.draft('', [main(source)], { ...fix, source: source.replace('output ==', 'outptu ==') });
    expect(result).toMatchObject({ ok: true, warnings: [{ code: 'check-changed' }] });
  });

  test('is not drafted if the cases pass', async ({ rig }) => {
    expect(await rig.draft('', ['short'], fix)).toMatchObject({ attempts: 0, error: { code: 'nothing-to-draft' } });
  });
});

describe('a tool', () => {
  const help = 'Usage: wc [OPTION]... [FILE]...\n  -l, --lines  print the line counts';
  const tool = '@tool wc\n  Counts lines.\n  @input files: string[]\n  @input lines?: bool';

  test('goes into the file, and an invented option goes back', async ({ rig }) => {
    const options = { aim: 'tool', source: '@# Counts.\nHow long is {{name}}?' };
    const result = await rig.draft(help, [main(`${tool}\n  @input recursive?: bool`), main(tool)], options);
    expect(rig.said(1)).toContain('`recursive`');
    expect(result).toMatchObject({ ok: true, source: `@# Counts.\n${tool}\n\nHow long is {{name}}?` });
  });

  test('brings nothing else with it, and alone makes a prompt', async ({ rig }) => {
    const result = await rig.draft(help, [main(`${tool}\n@model openai`), main(tool)], { aim: 'tool' });
    expect(codes(result.replies[0].problems)).toEqual(['not-a-tool']);
    expect(result).toMatchObject({ ok: true, source: `${tool}\n\n{{request}}\n` });
  });
});

test('a draft counts in what was spent, and not in the rates of prompts', async ({ rig }) => {
  const summary = await rig.draft('Opposites', [main('@if'), main(good)]);
  const statistics = statisticsOf([{ ...draftHeader({ path: 'main.parl' }, systemClock), summary }]);
  expect(statistics).toMatchObject({ runs: 1, usage: summary.usage, passRate: undefined, repairRate: undefined });
  expect(summary.usage.input).toBeGreaterThan(0);
});
