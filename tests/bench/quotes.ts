import { strictEqual } from 'node:assert';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { indexDocument } from '../../src/core/text/quotes/index-document.ts';
import { sideBySide } from './side-by-side.ts';

const english =
  'the of and a to in was for that with Mill crane ladle heat shift report delayed measured operator furnace during between, minutes. sample cooling 20 1,240 third-party inspection,';
const scripts = {
  'plain English': english,
  'typeset English': `${english} “noted” owner’s café — ﬁnal`,
  Russian: 'и в не на что смена кран ковш плавка отчёт задержка минут. Печь оператор проба между, охлаждение 20',
};

/** The same words in the same order every time. */
function wordsOf(vocabulary: string, characters: number): string[] {
  const choices = vocabulary.split(' ');
  const words: string[] = [];
  for (let length = 0, state = 1; length < characters; length += words.at(-1)!.length + 1) {
    state = (state * 48271) % 2147483647;
    words.push(choices[state % choices.length]!);
  }
  return words;
}

function timeQuotes(vocabulary: string): Record<string, number | undefined> {
  const words = wordsOf(vocabulary, 1e6);
  const text = words.join(' ');
  const quotes = Array.from({ length: 1000 }, (_, at) => {
    const start = Math.floor((at / 1000) * (words.length - 12));
    const quote = words.slice(start, start + 12);
    return (at % 2 ? quote.toSpliced(6, 0, words[0]!, words[1]!) : quote).join(' ');
  });
  const verifyAll = (): number => {
    const index = indexDocument(text);
    return quotes.filter((quote) => index.verify(quote).found).length;
  };
  const searchAll = (): number => {
    const lower = text.toLowerCase();
    return quotes.filter((quote) => lower.indexOf(quote.toLowerCase()) >= 0).length;
  };
  strictEqual(verifyAll(), searchAll());
  const index = indexDocument(text);
  const jobs = [verifyAll, searchAll, () => indexDocument(text), () => index.nearest(quotes[1]!)];
  const [ours = 0, plain = 0, indexing, nearest] = sideBySide(jobs, 3);
  return { Parlance: ours, indexOf: plain, ratio: Number((ours / plain).toFixed(2)), indexing, 'one nearest': nearest };
}

function heldMegabytes(characters: number): number {
  setFlagsFromString('--expose-gc');
  const collect: () => void = runInNewContext('gc');
  const used = (): number => {
    // The second collection waits for the buffers that the first one freed.
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const text = wordsOf(english, characters).join(' ');
  const quote = text.slice(0, text.indexOf('. '));
  const before = used();
  const index = indexDocument(text);
  // It is built at its first use.
  index.verify(quote);
  const held = used() - before;
  strictEqual(index.verify(quote).found, true);
  return Number((held / 1e6).toFixed(1));
}

export async function run(): Promise<void> {
  console.log('Indexing 1 MB and checking 1,000 quotes, half of them false, median ms (the ratio may be at most 5)');
  console.table(Object.fromEntries(Object.entries(scripts).map(([name, words]) => [name, timeQuotes(words)])));
  console.log('Memory that an index holds');
  console.table(Object.fromEntries([1, 3, 10].map((size) => [`${size} MB`, { MB: heldMegabytes(size * 1e6) }])));
}
