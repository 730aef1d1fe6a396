import { afterEach, beforeEach, expect, it } from 'vitest';
import { partCharacters, partsOf } from '../../../src/assist/lexicon/parts.ts';
import { systemClock } from '../../../src/runtime/clock.ts';
import { proposeTerms, type ProposalOptions } from '../../../src/assist/lexicon/propose-terms.ts';
import { ModelServer, never } from '../../support/model-server.ts';

let server: ModelServer;
beforeEach(async () => void (server = await ModelServer.start()));
afterEach(() => server.close());

const harbour = [
  { name: 'a.md', text: '# {{Harbour}}\n@include "x"\n\nEach ship lies at a berth until noon.' },
  { name: 'b.md', text: 'The pilot boards at the buoy.' },
];
const reply = (quotes: Record<string, string>) => ({
  text: [
    JSON.stringify({
      terms: Object.entries(quotes).map(([term, quote]) => ({ quote, term, definition: 'A\nthing.', aliases: [term] })),
    }),
  ],
});

function propose(materials: typeof harbour, options: ProposalOptions = {}) {
  const connections = () => ({ baseUrl: server.address('ollama') });
  const host = { fetch, clock: systemClock, connections, ask: {} };
  return proposeTerms(partsOf(materials), { model: 'ollama/small', ...options }, host);
}

it('passes on only the terms whose quotes are found, from whichever attempt', async () => {
  server.answer(
    reply({ Berth: 'ship lies at a berth', Pilot: 'A pilot steers.', Tug: 'until noon. The pilot boards' }),
    reply({ Pilot: 'The pilot boards at the buoy.', Tug: 'Tugs tow.' }),
  );
  const { candidates, unfounded, run } = await propose(harbour);
  expect(candidates).toMatchObject([
    {
      term: 'Berth',
      definition: 'A thing.',
      aliases: [],
      sightings: [{ where: 'a.md, line 4', text: 'ship lies at a berth', after: ' until noon.' }],
    },
    { term: 'Pilot', sightings: [{ where: 'b.md, line 1' }] },
  ]);
  expect([unfounded, run.kind, server.requests.length]).toEqual([['Tug'], 'lexicon', 2]);
  expect(server.requests[0].body.messages.at(-1).content).toContain(harbour[0].text);
});

it('sends long material in parts, and Stop keeps what had come', async () => {
  const text = `${'Water.\n\n'.repeat(partCharacters / 8)}The pilot boards at the buoy.`;
  server.reply = (asked) => (asked.includes('pilot boards') ? reply({ Pilot: 'The pilot boards' }) : { hold: never });
  const stop = new AbortController();
  const { candidates, run } = await propose([{ name: 'long.md', text }], {
    signal: stop.signal,
    onProposals: () => stop.abort(),
  });
  expect(candidates[0].sightings[0].where).toBe(`long.md, line ${text.split('\n').length}`);
  expect(run.events.at(-1)).toMatchObject({ type: 'end', status: 'stopped' });
});

it('leaves nothing out of the parts, and breaks no character', () => {
  for (const text of ['word '.repeat(9000), `x${'😀'.repeat(20_000)}`, '一句话。'.repeat(9000)]) {
    const pieces = partsOf([{ name: 'a', text }]).flatMap((part) => part.pieces.map((piece) => piece.text));
    expect(pieces.join('')).toBe(text);
    expect(pieces.every((piece) => piece.length <= partCharacters && !/\p{Surrogate}/u.test(piece))).toBe(true);
  }
});
