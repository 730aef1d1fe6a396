import { describe, expect } from 'vitest';
import { originOf, sourcesOf, turnsAfter } from '../../../src/core/records/conversation.ts';
import { runSchema } from '../../../src/core/records/schemas.ts';
import { programOf } from '../../../src/core/records/version.ts';
import { promptTokens } from '../../../src/core/text/tokens.ts';
import { compile, run } from '../../../src/api/index.ts';
import { writeBatch } from '../../../src/runtime/suite/batch.ts';
import { exactRequest, firstCall, printRequest } from '../../../src/runtime/call/exact-request.ts';
import { runProgram } from '../../../src/runtime/run.ts';
import { png, wav } from '../../support/media.ts';
import { giveCache, suiteOf, opened, statuses, tryAll } from '../cases/rig.ts';
import { test, type Rig } from '../runtime/rig.ts';
import { ran } from '../tasks/rig.ts';

const [a, b] = [png(30, 20), png(30, 20, 9)];
const files = { 'a.png': a, 'b.png': b };
const inputs = { photo: 'a.png' };
const look = '@input photo: image\nIs {{photo}} sharp?';
const url = (bytes: Buffer) => `data:image/png;base64,${bytes.toString('base64')}`;

const said = (source: string, given: object, others: object = files) =>
  compile(source, { inputs: { ...given }, files: { ...others } });
const problemOf = (bytes: Uint8Array) => said(look, inputs, { 'a.png': bytes }).diagnostics[0]?.message;
const sentImages = (rig: Rig) => JSON.stringify(rig.sent.body).match(/data:image[^"]*/g);

/** As Pillow writes them, each of 21 × 13 pixels. */
const samples = {
  jpeg: '/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDAAgGBgcGBQgHBwcJCQgKDBQNDAsLDBkSEw8UHRofHh0aHBwgJC4nICIsIxwcKDcpLDAxNDQ0Hyc5PTgyPC4zNDL/wAALCAANABUBAREA/8QAFQABAQAAAAAAAAAAAAAAAAAAAAb/xAAUEAEAAAAAAAAAAAAAAAAAAAAA/9oACAEBAAA/AJkAH//Z',
  'progressive jpeg':
    '/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDAAgGBgcGBQgHBwcJCQgKDBQNDAsLDBkSEw8UHRofHh0aHBwgJC4nICIsIxwcKDcpLDAxNDQ0Hyc5PTgyPC4zNDL/wgALCAANABUBAREA/8QAFQABAQAAAAAAAAAAAAAAAAAAAAX/2gAIAQEAAAABmA//xAAUEAEAAAAAAAAAAAAAAAAAAAAg/9oACAEBAAEFAl//xAAUEAEAAAAAAAAAAAAAAAAAAAAg/9oACAEBAAY/Al//xAAUEAEAAAAAAAAAAAAAAAAAAAAg/9oACAEBAAE/IV//2gAIAQEAAAAQA//EABQQAQAAAAAAAAAAAAAAAAAAACD/2gAIAQEAAT8QX//Z',
  gif: 'R0lGODdhFQANAIEAAFpaWgAAAAAAAAAAACwAAAAAFQANAAAIHQABCBxIsKDBgwgTKlzIsKHDhxAjSpxIsaJFigEBADs=',
  'lossy webp': 'UklGRjAAAABXRUJQVlA4ICQAAACwAgCdASoVAA0APm0skUWkIqGYBABABsS0gAA9kAAA/u7OQAA=',
  'lossless webp': 'UklGRh4AAABXRUJQVlA4TBEAAAAvFAADAAdQrWpVq/+BiOh/AAA=',
  'animated webp':
    'UklGRogAAABXRUJQVlA4WAoAAAACAAAAFAAADAAAQU5JTQYAAAAAAAAAAABBTk1GKgAAAAAAAAAAABQAAAwAAAAAAAJWUDhMEQAAAC8UAAMAB1CtalWr/4GI6H8AAEFOTUYqAAAAAAAAAAAAFAAADAAAAAAAAFZQOEwRAAAALxQAAwAH0IQmNKH/gYjofwAA',
};

describe('an image file', () => {
  test.for(Object.entries(samples))('is known by its bytes, and refused if cut off: %s', ([name, base64]) => {
    const bytes = Buffer.from(base64, 'base64');
    const mediaType = `image/${name.split(' ').at(-1)}`;
    expect(said(look, inputs, { 'a.png': bytes }).messages[0].images).toMatchObject([
      { mediaType, width: 21, height: 13 },
    ]);
    for (let length = 0; length < bytes.length - 1; length++)
      expect(problemOf(bytes.subarray(0, length))).toBeDefined();
  });

  test.for<[string, Uint8Array]>([
    ['It is empty', Buffer.alloc(0)],
    ['a PNG image that is damaged or cut off', a.subarray(0, -12)],
    ['a WAV recording, and not an image', wav()],
    ['a HEIC image. Save it as PNG', Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1')],
    ['an SVG drawing', Buffer.from('<?xml version="1.0"?>\n<svg xmlns="x"/>')],
    ['Git LFS pointer', Buffer.from('version https://git-lfs.github.com/spec/v1\n')],
    ['larger than 20 MB', Buffer.concat([a, Buffer.alloc(20_000_000)])],
    ['20000 × 1 pixels', png(20_000, 1)],
  ])('gets its own message: %s', ([message, bytes]) => expect(problemOf(bytes)).toContain(message));

  test('is never an address', () => {
    expect(said(look, { photo: 'https://example.com/a.png' }).diagnostics[0].message).toContain('There is no file');
    expect(said(look, { photo: 'a.pgn' }).diagnostics[0].message).toContain('Did you mean `a.png`?');
  });
});

describe('a placeholder', () => {
  const placed = (source: string, given: object) => {
    const { messages, diagnostics } = said(source, given);
    expect(diagnostics).toEqual([]);
    return messages.flatMap(({ text, images = [] }, index) =>
      images.map(({ path, from, to }) => `${index} ${path} ${text.slice(from, to)}`),
    );
  };

  test('puts images in lists, loops, objects, briefs and examples', () => {
    const both = ['0 a.png [Image: a.png]', '0 b.png [Image: b.png]'];
    const all = { all: ['a.png', 'b.png'] };
    expect(placed('@input all: image[]\nCompare {{all}}.', all)).toEqual(both);
    expect(placed('@input all: image[]\n@for each in all\n  {{each.width}} wide: {{each}}', all)).toEqual(both);
    const pairs = { all: all.all.map((photo) => ({ note: '[Image: b.png]', photo })) };
    expect(placed('@input all: { note: string, photo: image }[]\nSee {{all}}', pairs)).toEqual(both);
    expect(placed('@input photo?: image\nSee {{photo ?? "nothing"}}', {})).toEqual([]);
    expect(placed('@input photo: image\n@context Look at {{photo}}\nWell?', inputs)).toEqual([both[0]]);
    expect(placed(`${look}\n@example\n  photo = "b.png"\n  @assistant No.`, inputs)).toEqual([
      both[1],
      '2 a.png [Image: a.png]',
    ]);
  });

  test('attaches nothing for a text or an object that looks like an image', () => {
    const [image] = said(look, inputs).messages[0].images;
    const source = '@input photo: image\n@input other: any\n@if photo\n  See {{other}}';
    for (const other of ['[Image: a.png]', 'a.png', image, [image]])
      expect(placed(source, { ...inputs, other })).toEqual([]);
    expect(said(look, { photo: image }).ok).toBe(false);
  });

  test.for([
    ['misplaced-image', '@system Mind {{photo}}\nHi'],
    ['misplaced-image', '@user Hi\n@assistant {{photo}}\n@user Well?'],
    ['media-in-output', '@output image[]\nSee {{photo}}'],
    ['wrong-type', '@output quote(photo)\nSee {{photo}}'],
  ])('is refused as %s in %j', ([code, rest]) => {
    expect(said(`@input photo: image\n${rest}`, inputs).diagnostics).toMatchObject([{ code }]);
  });

  test('is a name that a file cannot give to a type of its own', () => {
    const { diagnostics } = said('@type image = "big" | "small"\nDraw it.', {});
    expect(diagnostics).toContainEqual(expect.objectContaining({ code: 'duplicate-name' }));
  });

  test('counts by its pixels in the estimate', () => {
    const tokens = (side: number) => promptTokens(said(look, inputs, { 'a.png': png(side, side) }).messages);
    expect([tokens(10), tokens(750), tokens(2000)]).toEqual([6 + 85, 6 + 750, 6 + 1600]);
  });
});

describe('a request', () => {
  const data = a.toString('base64');
  const [before, after] = [{ text: 'Is ' }, { text: ' sharp?' }];

  test.for<[string, object]>([
    ['openai/gpt-4o-mini', { input: [{ content: [before, { type: 'input_image', image_url: url(a) }, after] }] }],
    [
      'anthropic/claude-haiku-4-5',
      {
        messages: [
          { content: [before, { type: 'image', source: { type: 'base64', media_type: 'image/png', data } }, after] },
        ],
      },
    ],
    [
      'google/gemini-2.5-flash',
      { contents: [{ parts: [before, { inlineData: { mimeType: 'image/png', data } }, after] }] },
    ],
    [
      'cohere/command-a-vision-07-2025',
      { messages: [{ content: [before, { type: 'image_url', image_url: { url: url(a) } }, after] }] },
    ],
    ['custom/m', { messages: [{ content: [before, { type: 'image_url', image_url: { url: url(a) } }, after] }] }],
  ])('has the image in its place for %s, and is shown without the bytes', async ([model, body], { rig }) => {
    expect(await ran(rig, look, { inputs, model }, files)).toMatchObject({ ok: true });
    expect(rig.sent.body).toMatchObject(body);
    const shown = await exactRequest(firstCall(said(look, inputs), model), rig.host);
    expect(printRequest(shown as never)).toContain('<a.png, 30 × 20, in base64>');
  });

  test.for<[number, string, string]>([
    [400, 'Invalid content type. image_url is only supported by certain models.', 'cannot-see'],
    [404, 'No endpoints found that support image input', 'cannot-see'],
    [500, 'image input is not supported - hint: you may need to provide the mmproj', 'cannot-see'],
    [400, 'messages[0].content must be a string', 'cannot-see'],
    [400, 'image exceeds 5 MB maximum', 'image-refused'],
    [400, 'temperature is out of range', 'bad-request'],
  ])('that gets %i “%s” fails once, as %s', async ([status, message, code], { rig }) => {
    rig.server.answer({ status, body: { error: { message } } });
    expect((await ran(rig, look, { inputs }, files)).error).toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
    expect(rig.server.requests).toHaveLength(1);
  });

  test('is not sent with more than a hundred images', async ({ rig }) => {
    const { error } = await ran(
      rig,
      '@input all: image[]\n{{all}}',
      { inputs: { all: Array(101).fill('a.png') } },
      files,
    );
    expect([error.code, rig.server.requests]).toEqual(['too-many-images', []]);
  });

  test('keeps its image when a hook rewrites the text, and a judge sees it too', async ({ rig }) => {
    rig.server.answer({ text: ['Yes.'] }, { text: ['{"reason": "Right.", "pass": true}'] });
    const hooks = {
      beforeSend: ({ messages }) => ({ messages: messages.map((each) => ({ ...each, text: `So: ${each.text}` })) }),
    };
    const options = { inputs, files, hooks, model: 'custom/m', baseUrl: rig.server.address('custom'), env: {} };
    expect(await run(`${look}\n@judge It is true.`, options)).toMatchObject({ ok: true });
    expect(rig.server.requests[0].body.messages.at(-1).content).toMatchObject([
      { text: 'So: Is ' },
      { type: 'image_url' },
      after,
    ]);
    expect(sentImages(rig)).toEqual([url(a)]);
  });
});

describe('a run', () => {
  test("uses the cache, and an earlier run's tasks, only for the same bytes", async ({ rig }) => {
    giveCache(rig);
    for (const bytes of [a, Buffer.from(a), b]) await ran(rig, look, { inputs }, { 'a.png': bytes });
    expect(rig.server.requests).toHaveLength(2);

    rig.host.cache = undefined;
    const source = '@input all: image[]\n@task see\n  @each photo in all\n  @agent look(photo = photo)';
    const options = { inputs: { all: ['a.png', 'b.png'] } };
    const { run: previous } = await ran(rig, source, options, { ...files, 'look.parl': look });
    const changed = png(5, 5);
    await ran(rig, source, { ...options, earlier: [previous] }, { 'a.png': a, 'b.png': changed, 'look.parl': look });
    expect([rig.server.requests.length, sentImages(rig)]).toEqual([5, [url(changed)]]);
  });

  test('records the bytes once, however often they are sent, and can be continued from its record', async ({ rig }) => {
    const source = `${look}\n@output int`;
    const { program, files: all } = opened(source, files);
    rig.server.answer({ status: 503 }, { text: ['Quite.'] }, { text: ['7'] }, { text: ['8'] });
    const first = await ran(rig, source, { inputs, sources: sourcesOf(program, source, ['a.png'], all) }, files);
    const stored = JSON.stringify(first.run);
    expect([rig.server.requests.length, stored.split(a.toString('base64')).length - 1]).toEqual([3, 1]);

    const record = runSchema.parse(JSON.parse(stored));
    const origin = { ...originOf(record), turns: turnsAfter(record, 'Sure?') };
    const again = programOf(origin.sources);
    const next = await runProgram(
      again.program,
      { ...origin, workspace: again.workspace, model: 'custom/m' },
      rig.host,
    );
    expect([sentImages(rig), originOf(next).sources]).toEqual([[url(a)], origin.sources]);
  });

  test('of cases sends the image of each, and so does a batch', async ({ rig }) => {
    const suite = suiteOf(`${look}\n@case Dark\n  photo = "b.png"`, {}, files);
    const trials = await tryAll(rig, suite);
    expect([statuses(trials), sentImages(rig)]).toEqual([['unchecked'], [url(b)]]);
    expect(await writeBatch(suite, suite.slots(), rig.host)).toMatchObject({ text: expect.stringContaining(url(b)) });
  });
});
