import { excerpt } from '../../core/base/source.ts';
import { Cues, entriesOf, tellingWordsOf, type Evidence, type Token } from './cues.ts';
import { Likeness } from './likeness.ts';
import { pastedKinds, readRequest, wordsOf } from './request.ts';
import { weighTriggers, type Triggered } from './triggers.ts';

/** The least confidence of each zone. */
const zones = { auto: 0.8, confirm: 0.55, suggest: 0.3, passthrough: 0 };

export interface Routing {
  /** `null` in the zone `passthrough`. */
  template: string | null;
  /** From 0 to 1. It grows with the evidence and with the lead over the next best, and is no probability. */
  confidence: number;
  /** Use it; use it and show the runner-up; only offer it; send the request as it is. */
  zone: keyof typeof zones;
  runnerUp: string | null;
  /** One sentence, for a person. */
  reason: string;
}

const files = import.meta.glob<string>('../../builtins/routing/**/*.txt', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The cues and samples of requests that fit no template. */
const none = 'none';
/** What being like one template's samples, and like no other's, is worth beside the cues. */
const likenessWeight = 7;
/** What a template must score to be offered. A request that names no software and points at nothing needs more. */
const least = { work: 1.5, other: 3, long: 17 };
/** A wrong template is worse than none. */
const reluctance = 1.5;

let learnt: { cues: Cues; likeness: Likeness } | undefined;

function textsIn(folder: string): Map<string, string> {
  const within = Object.entries(files).filter(([path]) => path.split('/').at(-2) === folder);
  return new Map(within.map(([path, text]) => [path.replace(/^.*\/|\.txt$/g, ''), text]));
}

function learn(): NonNullable<typeof learnt> {
  const cues = new Cues(textsIn('routing').get('sets')!, textsIn('cues'));
  const keysOf = (sample: string): string[] => wordsOf(sample).map(({ text }) => cues.vocabulary.learn(text));
  const samples = [...textsIn('samples')].map(([name, text]) => [name, text.trim().split('\n').map(keysOf)] as const);
  const topics = entriesOf(textsIn('routing').get('topics')!).map(
    ([name, words]) => [name, keysOf(`${words} ${tellingWordsOf(textsIn('cues').get(name)!).join(' ')}`)] as const,
  );
  return { cues, likeness: new Likeness(new Map(samples), new Map(topics)) };
}

/** Picks a template for a request, among the built-in task templates and the person's own. It calls no model. */
export function route(request: string, own: readonly Triggered[] = []): Routing {
  const { cues, likeness } = (learnt ??= learn());
  const { words, pasted, isLong } = readRequest(request);
  const said = words.map((word) => ({ ...word, keys: cues.vocabulary.keysOf(word.text) }));
  const tokens: Token[] = [
    ...said,
    ...pasted.map((kind, index) => ({ typed: kind, keys: [kind], sentence: -1 - index, opens: false })),
  ];

  const weighed = cues.weigh(tokens);
  // One word has no wording to go by.
  const worth = said.length > 1 ? likenessWeight : 0;
  for (const [name, share] of likeness.shares(said.map(({ keys }) => keys[0] ?? ''))) {
    const { score = 0, words = [] } = weighed.get(name) ?? {};
    weighed.set(name, { score: score + worth * share, words });
  }
  const isOfWork = tokens.some((token) => cues.has('$work', token));
  const floor = isLong ? least.long : isOfWork ? least.work : least.other;
  const against = Math.max(floor, reluctance * weighed.get(none)!.score);
  weighed.delete(none);
  for (const [name, evidence] of own.length ? weighTriggers(words, own) : []) {
    if (evidence.score > (weighed.get(name)?.score ?? 0)) weighed.set(name, evidence);
  }

  const [first, second] = [...weighed]
    .filter(([, { score }]) => score >= floor)
    .sort(([, a], [, b]) => b.score - a.score);
  if (!first || first[1].score <= against) {
    const reason = first
      ? 'It reads more like a request that no template is for.'
      : 'Nothing in it points to a template.';
    return { template: null, confidence: 0, zone: 'passthrough', runnerUp: first?.[0] ?? null, reason };
  }
  const confidence = confidenceOf(first[1].score, Math.max(against, second?.[1].score ?? 0));
  const zone = (['auto', 'confirm'] as const).find((name) => confidence >= zones[name]) ?? 'suggest';
  return { template: first[0], confidence, zone, runnerUp: second?.[0] ?? null, reason: reasonOf(first[1]) };
}

/** A tie is only ever a suggestion, however strong the evidence for both. */
function confidenceOf(score: number, rival: number): number {
  const strength = 1 - Math.exp(-score / 6);
  const lead = 1 - Math.exp((rival - score) / 3);
  return Math.round(100 * (zones.suggest + (1 - zones.suggest) * strength * (0.2 + 0.8 * lead))) / 100;
}

function reasonOf({ words }: Evidence): string {
  if (words.length === 0) return "It is worded like this template's sample requests.";
  const names: Record<string, string> = pastedKinds;
  const named = [...new Set(words)]
    .slice(0, 2)
    .map((each) => (each.startsWith('<') ? names[each] : `“${excerpt(each, 40)}”`));
  return `The request has ${named.join(' and ')}.`;
}
