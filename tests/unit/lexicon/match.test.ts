import { expect, test } from 'vitest';
import { Matcher, replacementFor } from '../../../src/core/lexicon/match.ts';
import { parseLexicon } from '../../../src/core/lexicon/parse.ts';

const { terms, sections } = parseLexicon(`
| Term | Avoid |
| - | - |
| Berth | dock, slot, wet berth |
| Time Window | slot, new, Berth |
| Dock Worker | hand, big dock |
| Ferry | shuttle, docs |
| Bill of Lading | receipt |
| C++ | cpp |
| 泊位 | 码头 |

## Flagged ambiguities
- "port" is a **Berth** or a side.
- "ferry" is also a verb.
`);
const matcher = new Matcher(terms, sections[0].ambiguities);
const find = (text: string) =>
  matcher
    .find(text)
    .map(({ from, to, kind, terms }) => `${text.slice(from, to)}: ${kind} ${terms.map(({ term }) => term)}`);

test.each([
  ['The DOCK, not the docker or dock_id or dock.ts.', ['DOCK: alias Berth']],
  ['İİ _slot_', ['slot: alias Berth,Time Window']],
  ['Two ferries at the docks, says the news.', ['ferries: term Ferry', 'docks: alias Berth']],
  ['A berth', ['berth: term Berth']],
  ['A wet berth', ['wet berth: alias Berth']],
  ['big dock\n  workers', ['dock\n  workers: term Dock Worker']],
  ['dock\n\nworker', ['dock: alias Berth']],
  ['bills of lading in C++, not C + +', ['bills of lading: term Bill of Lading', 'C++: term C++']],
  ['船在码头的dock旁', ['码头: alias 泊位', 'dock: alias Berth']],
  ['Ports', ['Ports: flagged Berth']],
  ['A 5" dock and a 6" one', ['dock: alias Berth']],
  ['An "open dock\n\nand" more', ['dock: alias Berth']],
  ['```\ndock\n```\nport', ['port: flagged Berth']],
  ['`berth`', ['berth: term Berth']],
])('finds in %j', (text, expected) => expect(find(text)).toEqual(expected));

test.each([
  '`dock`',
  '``a ` dock``',
  '~~~\ndock',
  '{{ dock }}',
  'https://example.com/dock?port',
  '> a dock',
  'a "wrapped\ndock"',
  '“port”',
  '「码头」',
])('reports nothing in %j', (text) => expect(find(text)).toEqual([]));

test('resolves a whole word to its term, or else to those that it is an alias of', () => {
  const names = (word: string) => matcher.resolve(word).map(({ term }) => term);
  expect([' berth ', 'Slot', 'a slot', 'port', 'time'].map(names)).toEqual([
    ['Berth'],
    ['Berth', 'Time Window'],
    [],
    [],
    [],
  ]);
});

test.each([
  ['dock', 0, 'Berth'],
  ['Docks', 0, 'Berths'],
  ['ports', 0, 'Berths'],
  ['shuttles', 3, 'Ferries'],
  ['docs', 3, 'Ferry'],
  ['receipts', 4, 'Bills of Lading'],
])('replaces %s', (written, index, expected) => expect(replacementFor(written, terms[index])).toBe(expected));
