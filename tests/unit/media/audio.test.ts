import { describe, expect } from 'vitest';
import { originOf, sourcesOf } from '../../../src/core/records/conversation.ts';
import { programOf } from '../../../src/core/records/version.ts';
import { compile, run } from '../../../src/api/index.ts';
import { writeBatch } from '../../../src/runtime/suite/batch.ts';
import { runProgram } from '../../../src/runtime/run.ts';
import { languageCode, transcriptText } from '../../../src/runtime/speech/transcript.ts';
import { png, speech, transcript, wav } from '../../support/media.ts';
import { never } from '../../support/model-server.ts';
import { giveCache, suiteOf, opened, statuses, tryAll } from '../cases/rig.ts';
import { key, test, type Rig } from '../runtime/rig.ts';
import { ran } from '../tasks/rig.ts';

const files = { 'call.wav': wav() };
const inputs = { call: 'call.wav' };
const sumUp = '@input call: audio\nSum up:\n{{call}}';

const paths = (rig: Rig) => rig.server.requests.map(({ url }) => url.split('/').at(-1));
const lastSaid = (rig: Rig) => rig.sent.body.messages.at(-1).content;

function hearing(rig: Rig, reply = 'Fine.') {
  rig.server.reply = (_, { body }) => (body.file ? speech : { text: [reply] });
}

describe('an audio input', () => {
  test('has a placeholder until it is run, and rules wait for the words', () => {
    const { ok, messages, untranscribed } = compile(`${sumUp}\n@require call.includes("crates")`, { inputs, files });
    expect([ok, untranscribed]).toEqual([true, ['call.wav']]);
    expect(messages.at(-1).text).toContain('[call.wav will be transcribed when the prompt is run]');
  });

  test.for<[string, Uint8Array]>([
    ['a PNG image, and not a recording', png(2, 2)],
    ['no sound in it', wav().subarray(0, 44)],
    ['an AIFF recording. Save it as MP3', Buffer.from('FORM\0\0\0\0AIFF')],
    ['not a recording in MP3', Buffer.from('<html>Not found</html>')],
    ['larger than 25 MB', Buffer.concat([wav(), Buffer.alloc(25_000_000)])],
  ])('is refused with its own message: %s', ([message, bytes]) => {
    expect(compile(sumUp, { inputs, files: { 'call.wav': bytes } }).diagnostics[0].message).toContain(message);
  });

  test('is transcribed first, and can then be quoted, searched and continued without its sound', async ({ rig }) => {
    hearing(rig, '"Two were damaged."');
    const source = `${sumUp}\nFrom {{search(call, "back")[0].source}}\n@output quote(call)`;
    const { program, files: all } = opened(source, files);
    const sources = sourcesOf(program, source, ['call.wav'], all);
    const { run: record, output } = await ran(rig, source, { inputs, sources, model: 'groq/m' }, files);
    expect(output).toBe('Two were damaged.');
    expect(lastSaid(rig)).toContain(`<call>\n${transcript}\n</call>\nFrom call.wav`);

    const [{ url, headers, body }] = rig.server.requests;
    expect([url, headers.authorization]).toEqual(['/groq/v1/audio/transcriptions', `Bearer ${key}`]);
    expect(body).toMatchObject({
      model: 'whisper-large-v3',
      response_format: 'verbose_json',
      file: { name: 'audio.wav' },
    });
    expect(Buffer.from(await body.file.arrayBuffer())).toEqual(wav());
    expect(record.events.slice(0, 2)).toMatchObject([
      { type: 'start', sources: [{}, { path: 'call.wav', text: transcript }] },
      { type: 'tool', name: 'transcribe', args: { path: 'call.wav' }, result: { text: transcript, language: 'en' } },
    ]);

    const again = programOf(originOf(record).sources);
    await runProgram(again.program, { inputs, workspace: again.workspace, model: 'custom/m' }, rig.host);
    expect(paths(rig)).toEqual(['transcriptions', 'completions', 'completions']);
    expect(lastSaid(rig)).toContain(transcript);
  });

  test('is cached by its content, whatever its name, and a dry run sends nothing', async ({ rig }) => {
    hearing(rig);
    giveCache(rig);
    const sent = async (name: string, bytes: Buffer, options = {}) => {
      rig.host = { ...rig.host };
      rig.server.requests.length = 0;
      await ran(
        rig,
        '@input call: audio\n@task sum\n  {{call}}',
        { inputs: { call: name }, ...options },
        { [name]: bytes },
      );
      return paths(rig).filter((path) => path === 'transcriptions').length;
    };
    expect([await sent('a.wav', wav(), { dry: true }), rig.server.requests]).toEqual([0, []]);
    expect([await sent('a.wav', wav()), await sent('b.wav', wav()), await sent('a.wav', wav(3))]).toEqual([1, 0, 1]);
    expect(await sent('a.wav', wav(), { fresh: true })).toBe(1);
  });

  test('goes only to the provider of the run, or to the one chosen for audio', async ({ rig }) => {
    hearing(rig);
    const { error } = await ran(rig, sumUp, { inputs, model: 'anthropic' }, files);
    expect(error).toMatchObject({
      code: 'cannot-transcribe',
      message: expect.stringMatching(/^Anthropic .*Groq.*whisper\.cpp/),
    });
    expect(rig.server.requests).toEqual([]);

    const env = { PARLANCE_SPEECH_MODEL: 'custom/small', PARLANCE_BASE_URL: rig.server.address('custom') };
    expect((await run(sumUp, { inputs, files, model: 'echo', env })).output).toContain(transcript);
    expect(rig.sent.body.model).toBe('small');
  });

  test('is retried, counted and stopped like any call, and not sent for a prompt that lacks an input', async ({
    rig,
  }) => {
    hearing(rig);
    expect((await ran(rig, `${sumUp}\n@input who\n{{who}}`, { inputs }, files)).error.code).toBe('missing-input');
    rig.server.answer({ status: 429, headers: { 'retry-after': '3' } });
    const { error } = await ran(rig, sumUp, { inputs, allowance: { maxCalls: 2 } }, files);
    expect([error.code, paths(rig), rig.clock.sleeps]).toEqual([
      'call-limit',
      ['transcriptions', 'transcriptions'],
      [3000],
    ]);

    rig.host.fetch = (url, init) => (rig.stop.abort(), fetch(url, init));
    rig.server.answer({ hold: never });
    expect((await ran(rig, sumUp, { inputs }, { 'call.wav': wav(1) })).status).toBe('stopped');
  });

  test.for<[string, number, string | object]>([
    ['wrong-key', 401, { error: { message: `Incorrect API key: ${key}` } }],
    ['unknown-model', 404, { error: { message: 'The model does not exist' } }],
    ['audio-refused', 413, ''],
    ['audio-refused', 200, { error: 'failed to read audio data' }],
    ['cannot-transcribe', 404, '404 page not found'],
    ['no-speech', 200, { text: ' [BLANK_AUDIO]\n' }],
    ['unreadable', 200, 'Hello'],
  ])('fails as %s on HTTP %i %j', async ([code, status, body], { rig }) => {
    rig.server.reply = () => ({ status, body });
    const { error, run: record } = await ran(rig, sumUp, { inputs }, files);
    expect(error.code).toBe(code);
    expect(JSON.stringify(record)).not.toContain(key);
  });

  test('is sent once for all the cases that name it, and not at all where a case gives its words', async ({ rig }) => {
    hearing(rig);
    const given = (lines: string) => `@case Given\n  ${lines}\n  output = "\\"Sold out\\""`;
    const quoting = (lines: string) =>
      suiteOf(`${sumUp}\n@output quote(call)\n${given(lines)}`, {}, { 'said.txt': 'Sold out.' });
    for (const lines of ['call = "absent.mp3"\n  transcribe = "Sold out."', 'call = "said.txt"'])
      expect(statuses(await tryAll(rig, quoting(lines)))).toEqual(['passed']);
    expect(rig.server.requests).toEqual([]);

    const suite = suiteOf(
      `${sumUp}\n@case Real\n  call = "call.wav"\n  @expect call.includes("crates") && output`,
      { repeats: 2 },
      files,
    );
    expect(await writeBatch(suite, suite.slots(), rig.host)).toMatchObject({
      message: expect.stringContaining('cannot transcribe'),
    });
    expect(statuses(await tryAll(rig, suite, { offline: true }))).toEqual(['unfinished', 'unfinished']);
    expect(statuses(await tryAll(rig, suite))).toEqual(['passed', 'passed']);
    expect(paths(rig)).toEqual(['transcriptions', 'completions', 'completions']);
  });

  test('is what a grounded answer is taken from', async ({ rig }) => {
    hearing(rig);
    await ran(
      rig,
      '@input call: audio\n@ground call\nHow many were damaged?',
      { inputs, allowance: { maxCalls: 2 } },
      files,
    );
    expect(JSON.stringify(rig.sent.body.messages)).toContain(JSON.stringify(transcript).slice(1, -1));
  });

  test('of an agent is transcribed when that runs', async ({ rig }) => {
    hearing(rig);
    await ran(rig, '@task sum\n  @agent sum_up(call = "call.wav")', {}, { ...files, 'sum-up.parl': sumUp });
    expect(lastSaid(rig)).toContain(transcript);
  });

  test('of an agent is not sent while another of its inputs is missing or bad', async ({ rig }) => {
    hearing(rig);
    const all = { ...files, 'sum-up.parl': `${sumUp}\n@input notes: document\n{{notes}}` };
    const calling = (notes: string) => `@input gone?\n@task sum\n  @agent sum_up(call = "call.wav", notes = ${notes})`;
    for (const notes of ['gone', '"gone.txt"'])
      expect(await ran(rig, calling(notes), {}, all)).toMatchObject({ ok: false, passes: ['sum failed'] });
    expect(rig.server.requests).toEqual([]);
  });
});

describe('the tool', () => {
  const calling = (rest: string) => `@task hear\n  @call transcribe(path = "call.wav"${rest})`;

  test('takes a language by its name, and leaves the times out if asked', async ({ rig }) => {
    hearing(rig);
    const { output } = await ran(
      rig,
      calling(', language = "German", timestamps = false'),
      { allowance: { maxCalls: 1 } },
      files,
    );
    expect(output).toEqual({ text: 'The crates left on Monday. Two were damaged.\n\nCall me back.', language: 'de' });
    expect(rig.sent.body.language).toBe('de');
  });

  test("translates, also at whisper.cpp's own path", async ({ rig }) => {
    rig.server.answer({ status: 404, body: 'File Not Found (/v1/audio/translations)' }, speech);
    expect((await ran(rig, calling(', translate = true'), {}, files)).ok).toBe(true);
    expect(rig.server.requests.map(({ url }) => url)).toEqual(['/v1/audio/translations', '/inference']);
    expect(rig.sent.body).toMatchObject({ translate: 'true', language: 'auto' });
  });

  test('does without times where the model has none', async ({ rig }) => {
    const message = "response_format 'verbose_json' is not compatible with this model";
    rig.server.answer({ status: 400, body: { error: { message } } }, { status: 200, body: { text: 'Hi.' } });
    const { output } = await ran(rig, calling(', model = "gpt-4o-transcribe"'), { model: 'openai' }, files);
    expect(output).toEqual({ text: 'Hi.', language: null });
    expect(rig.sent.body).toMatchObject({ model: 'gpt-4o-transcribe', response_format: 'json' });
  });

  test('asks before it uses a provider that only the file names', async ({ rig }) => {
    hearing(rig);
    const source = calling(', model = "groq"');
    expect([(await ran(rig, source, {}, files)).error.code, rig.server.requests]).toEqual(['tool-refused', []]);
    rig.host.ask.approve = async ({ args }) => args.model === 'groq';
    expect((await ran(rig, source, {}, files)).ok).toBe(true);
  });

  test('gives way to one that the file declares', async () => {
    const declared = '@tool transcribe\n  @input url\n@task hear\n  @call transcribe(url = "x")';
    const tools = { transcribe: ({ url }) => `own ${url}` };
    expect((await run(declared, { tools, env: {} })).output).toBe('own x');
  });
});

test('a language is known by its name or its tag', () => {
  const given = ['hebrew', 'Chinese', 'pt-BR', 'bengali', 'tagalog', 'yiddish', 'Elvish', 'qq'];
  expect(given.map(languageCode)).toEqual(['he', 'zh', 'pt', 'bn', 'tl', 'yi', undefined, undefined]);
});

test('a time mark waits for the end of a sentence, and segments are joined as the server spaces them', () => {
  const text = (...segments: [number, string][]) =>
    transcriptText({ text: '', segments: segments.map(([start, text]) => ({ start, text })) }, true);
  expect(text([0, ' We pa'], [20, 'id it.'], [22, ' Good.'])).toBe('[At 0:00]\nWe paid it.\n\n[At 0:22]\nGood.');
  expect(text([3, 'One'], [4, 'two'])).toBe('[At 0:03]\nOne two');
});
