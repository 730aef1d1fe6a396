// A made-up task and simulated models for tuning. Which shelf a thing belongs on cannot be guessed from its name.

import { hashOf } from '../../src/core/base/hash.ts';
import type { Answer, Received } from './model-server.ts';

const shelves = ['north', 'south', 'west'];
const things = [
  'kettle',
  'ladder',
  'mirror',
  'anchor',
  'violin',
  'helmet',
  'candle',
  'saddle',
  'bucket',
  'pillow',
  'funnel',
  'magnet',
];
const shelfOf = (thing: string) => shelves[things.indexOf(thing) % shelves.length];
const thingIn = (text: string) => things.find((thing) => text.includes(`the ${thing} of order`));

export const shelving = `@retries 0
@input item
@output { shelf: "north" | "south" | "west" }
@require output.shelf.length > 3 "Name a shelf."
Choose a shelf.

{{item}}

@cases "items.csv"
  @expect output.shelf == expected
`;

export function itemsOf(count: number, first = 100) {
  return Array.from({ length: count }, (_, index) => {
    const thing = things[index % things.length];
    return { item: `Put away the ${thing} of order ${first + index} today`, expected: shelfOf(thing) };
  });
}

export const items = (count: number) =>
  ['item,expected', ...itemsOf(count).map(({ item, expected }) => `${item},${expected}`), ''].join('\n');

type Said = { role: string; content: string };

/** What it can learn from. One time in ten it guesses all the same. */
export type Talent = 'none' | 'examples' | 'rules';

function pupil(messages: Said[], talent: Talent, seed: number) {
  const draw = parseInt(hashOf([seed, messages]).slice(0, 8), 16);
  const thing = thingIn(messages.at(-1).content);
  const shown = messages.findIndex(
    ({ role, content }, at) => role === 'user' && at < messages.length - 1 && thingIn(content) === thing,
  );
  const rule = new RegExp(`A ${thing} goes (\\w+)`).exec(messages.map(({ content }) => content).join())?.[1];
  const learnt = {
    none: undefined,
    examples: shown < 0 ? undefined : JSON.parse(messages[shown + 1].content).shelf,
    rules: rule,
  }[talent];
  return JSON.stringify({ shelf: (draw % 10 && learnt) || shelves[(draw >>> 8) % shelves.length] });
}

/** Writes a rule for each failure that it is shown, whether by Parlance or by the `gepa` package. */
export function teach(asked: string) {
  const [, ours, theirs] = /<source>\n([^]*?)\n<\/source>|```\n([^]*?)\n```/.exec(asked);
  const failures = asked.matchAll(
    /the (\w+) of order(?:(?!of order)[^])*?(?:It expected \\?"|correct answer is ')(\w+)/g,
  );
  const rules = [...new Set(Array.from(failures, ([, thing, shelf]) => `A ${thing} goes ${shelf}.`))];
  const text = ours ?? theirs;
  const added = rules.filter((rule) => !text.includes(rule)).join(' ');
  return `I said where things go.\n\n\`\`\`\n${text.replace('Choose a shelf.', `Choose a shelf. ${added}`.trim())}\n\`\`\``;
}

/** The model named `teacher` teaches, and any other is the pupil. */
export function classroom(talent: Talent, seed = 0, teacher = teach) {
  return (_: string, { body: { model, messages } }: Pick<Received, 'body'>): Answer => ({
    text: [
      model === 'teacher'
        ? teacher(messages.map(({ content }: Said) => content).join('\n'))
        : pupil(messages, talent, seed),
    ],
  });
}
