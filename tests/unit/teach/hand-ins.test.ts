import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { parcelsOf, readParcel } from '../../../src/bundle/hand-ins.ts';
import { lessonSkeleton } from '../../../src/content/lessons.ts';
import { filesOf } from '../../../src/core/base/files.ts';
import { contentsOf, lessonIn } from '../../../src/core/records/lesson.ts';
import { keyFor } from '../../../src/lib/features/teach/answer-keys.ts';
import { bestWork, standingOf } from '../../../src/lib/features/teach/standing.ts';
import { tableOf } from '../../../src/lib/features/teach/table.ts';
import { reviewLesson } from '../../../src/runtime/lessons/review.ts';
import { entriesOf, handIn, linkOf, zipOf } from '../../support/hand-ins.ts';

const piece = { id: '1', title: 'Limits', source: 'Grüße, 世界' };
const [ada, bo] = [handIn('Ada', [piece]), handIn('Bo', [piece])];

async function read(files: Record<string, string | Uint8Array>) {
  const parcels = parcelsOf(Object.entries(files).map(([path, content]) => ({ path, file: new Blob([content]) })));
  return (await Promise.all(parcels.map((parcel) => readParcel(parcel)))).flat();
}

const namesIn = async (files) => (await read(files)).map((each) => each.handIn?.learner ?? each.problem);
const countedOf = (learner) =>
  [...learner.entries.keys()].map(
    (column) => bestWork(learner, column, (entry) => standingOf(entry, undefined)).work.files[0].text,
  );
const wrapped = (link: string) => link.replace(/.{60}/g, '$&\r\n> ');

describe('hand-ins are found', () => {
  test.each(
    Object.entries({
      'as zips, whatever they are called': { 'a.zip': zipOf(ada), 'b.bin': zipOf(bo) },
      'unzipped, and zipped again': { ...entriesOf(ada, 'class/Ada hand-in/'), 'b.zip': zipOf(bo, 'Bo hand-in/') },
      "in a course system's zip": {
        'all.zip': zipSync({
          'Ada_17/a.zip': zipOf(ada),
          'Bo_18/text.html': strToU8(`<a href="${linkOf(bo)}">here</a>`),
        }),
      },
      'in a workbook': {
        'form.xlsx': zipSync({
          '[Content_Types].xml': strToU8('<Types/>'),
          'xl/sharedStrings.xml': strToU8(`<si><t>${linkOf(ada)}</t></si><si><t>${linkOf(bo)}</t></si>`),
        }),
      },
      'in a chat': { 'chat.txt': `Ada: done! (${linkOf(ada)}).\nThanks\nBo: ${linkOf(bo)}\n` },
      'in UTF-16': { 'links.csv': Buffer.from(`\uFEFFAda;${linkOf(ada)}\r\nBo;"${linkOf(bo)}"`, 'utf16le') },
      'beside a stray zero byte': { 'links.csv': `A\0da,${linkOf(ada)}\nBo,${linkOf(bo)}` },
      'wrapped by mail': { 'mail.txt': `${wrapped(linkOf(ada))}\r\nBest\r\nAda\r\n\r\n${wrapped(linkOf(bo))}` },
      'with nothing between them': { 'paste.txt': linkOf(ada) + linkOf(bo) },
      'behind a mail scanner': {
        'a.txt': `https://scan.example/?url=${encodeURIComponent(linkOf(ada))}&x=1 ${linkOf(bo)}`,
      },
    }),
  )('%s', async (_, files) => expect((await namesIn(files)).sort()).toEqual(['Ada', 'Bo']));
});

test('what cannot be read says why and where, and stops nothing else', async () => {
  const arrivals = await read({
    'cut.zip': zipOf(ada).slice(0, -30),
    'lesson.zip': zipOf({ files: [{ path: 'LESSON.md', text: '' }] }),
    'empty.zip': '',
    'nameless.zip': zipOf(handIn(' ', [piece])),
    'huge.zip': zipOf(handIn('Cy', [{ ...piece, source: 'x'.repeat(8_000_001) }])),
    'links.txt': `Class 9b\n${linkOf(ada).slice(0, -9)}\n${linkOf(bo)}`,
  });
  expect(arrivals).toMatchObject(
    [
      { from: 'cut.zip', problem: /damaged/ },
      { from: 'lesson.zip', problem: /not a hand-in/ },
      { from: 'empty.zip', problem: /empty/ },
      { from: 'nameless.zip', problem: /handIn.learner/ },
      { from: 'huge.zip', problem: /8 MB/ },
      { from: 'links.txt, line 2', problem: /cut short/ },
      {
        from: 'links.txt, line 3',
        handIn: { learner: 'Bo', works: [{ files: [{ path: 'main.parl', text: piece.source }] }] },
      },
    ].map((each) => (each.problem ? { ...each, problem: expect.stringMatching(each.problem) } : each)),
  );
});

test.each([
  ['a hundred thousand empty lessons', Array(100_000).fill({})],
  ['one folder twice', [...ada.handIn.lessons, ...ada.handIn.lessons]],
])('a hand-in with %s is damaged', async (_, lessons) => {
  const names = await namesIn({ link: linkOf({ ...ada, handIn: { ...ada.handIn, lessons } }) });
  expect(names).toEqual([expect.stringContaining('This hand-in is damaged (at `handIn.lessons')]);
});

test('a link and a zip of one hand-in are the same', async () => {
  const [zip, link, other] = await read({ 'a.zip': zipOf(ada), 'a.txt': linkOf(ada), 'b.zip': zipOf(bo) });
  expect(zip.hash).toBe(link.hash);
  expect(zip.hash).not.toBe(other.hash);
});

test('a second try replaces only its own lessons, and a namesake replaces nothing', async () => {
  const arrivals = await read({
    later: linkOf(handIn('Sam', [{ ...piece, source: 'second' }], { at: 20 })),
    first: linkOf(handIn('Sam', [piece, { id: '2', title: 'More', source: 'kept' }], { at: 10 })),
    other: linkOf(handIn('sam', [piece], { at: 30 })),
  });
  const rows = tableOf(arrivals, []).learners.map((learner) => [learner.name, learner.isNamesake, countedOf(learner)]);
  expect(rows).toEqual([
    ['Sam', true, ['second', 'kept']],
    ['sam (2)', true, [piece.source]],
  ]);
});

test('later work that passes fewer checks does not count', async () => {
  const arrivals = await read({
    first: linkOf(handIn('Sam', [{ ...piece, source: 'solved', reported: ['passed'] }], { at: 10 })),
    later: linkOf(handIn('Sam', [{ ...piece, id: 'corrected', reported: ['failed'] }], { at: 20 })),
  });
  expect(countedOf(tableOf(arrivals, []).learners[0])).toEqual(['solved']);
});

test("the teacher's own lesson wins over one that came in a link, even if that is the learner's very version", async () => {
  const written = lessonIn(lessonSkeleton('Limits'))!;
  const eased = lessonIn({
    files: written.files.map((file) => (file.path === 'checks.parl' ? { ...file, text: '' } : file)),
  })!;
  const arrivals = await read({ link: linkOf(handIn('Ada', [{ ...piece, id: eased.id }])) });
  const [column] = tableOf(arrivals, [keyFor(eased, 'opened'), keyFor(written, 'written')]).columns;
  expect(column.key.lesson).toBe(written);
});

test('a new lesson works as it is', async () => {
  const { faults, starter, solution } = await reviewLesson(filesOf(contentsOf(lessonSkeleton('$& more').files)));
  expect(faults).toEqual([]);
  expect(starter.checks.map(({ verdict }) => verdict)).toEqual(['failed', 'failed']);
  expect(solution.passed).toBe(true);
});
