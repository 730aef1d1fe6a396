// Which template's sample requests a request is most like. It catches what no cue spells out.

import { sum } from '../../core/base/numbers.ts';

/** Stands in for the times that a feature would turn up in more samples. */
const smoothing = 0.25;
const timesOfTopicWord = 4;
/** A pair repeats what its words have said, so it counts for less. */
const trust = { word: 1.1, pair: 0.55 };
/** However long a request is, it makes one point: features past this many add less and less. */
const usualFeatures = 6;

/** Naive Bayes, over words and pairs of words. */
export class Likeness {
  readonly #names: string[];
  /** For each feature, how much likelier it is under each name than on average, as logarithms. */
  readonly #weights = new Map<string, number[]>();

  /** Each sample is the keys of its words. A topic's words count as if they stood in a few more samples. */
  constructor(samples: ReadonlyMap<string, string[][]>, topics: ReadonlyMap<string, string[]>) {
    this.#names = [...samples.keys()];
    const features = [...samples.values()].map((each) => each.flatMap(featuresOf));
    const usual = features.flat().length / features.length;
    for (const [index, name] of this.#names.entries()) {
      for (const feature of features[index]!) this.#count(feature, index, usual / features[index]!.length);
      for (const key of new Set(topics.get(name))) this.#count(key, index, timesOfTopicWord);
    }
    for (const [feature, counts] of this.#weights) {
      const mean = sum(counts) / counts.length;
      // One that is spread over many names says little, whichever of them has it most.
      const focus = Math.sqrt(Math.max(...counts) / sum(counts));
      const say = focus * (feature.includes(' ') ? trust.pair : trust.word);
      this.#weights.set(
        feature,
        counts.map((count) => say * Math.log(count / mean)),
      );
    }
  }

  /** Each name's share, of 1 in all. */
  shares(keys: readonly string[]): Map<string, number> {
    const rows = featuresOf(keys).flatMap((feature) =>
      this.#weights.has(feature) ? [this.#weights.get(feature)!] : [],
    );
    const scale = Math.min(1, Math.sqrt(usualFeatures / rows.length));
    const odds = this.#names.map((_, index) => Math.exp(scale * sum(rows.map((row) => row[index]!))));
    const total = sum(odds);
    return new Map(this.#names.map((name, index) => [name, odds[index]! / total]));
  }

  #count(feature: string, index: number, times: number): void {
    if (!this.#weights.has(feature))
      this.#weights.set(
        feature,
        this.#names.map(() => smoothing),
      );
    this.#weights.get(feature)![index]! += times;
  }
}

function featuresOf(keys: readonly string[]): string[] {
  return [...new Set(keys.flatMap((key, at) => [key, `${keys[at - 1] ?? '^'} ${key}`]))];
}
