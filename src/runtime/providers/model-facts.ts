import type { Usage } from '../../core/records/run.ts';

/** In US dollars for a million tokens. */
export interface Price {
  input: number;
  output: number;
  cacheRead?: number;
  cacheWrite?: number;
}

/** What the catalogue says of a hosted chat model. */
export interface ModelFacts {
  /** In tokens. */
  context?: number;
  maxOutput?: number;
  price?: Price;
  /** For prompts of more tokens than `above`, which rises. */
  longPrices?: (Price & { above: number })[];
  /** Absent if it does not reason. With neither `efforts` nor `budget`, it cannot be told how much. */
  reasoning?: { efforts?: string[]; budget?: { min?: number; max?: number }; canBeOff?: boolean };
  /** It refuses or ignores `@temperature`, `@top_p` and `@top_k`. */
  noSampling?: boolean;
  noTools?: boolean;
  noSchemas?: boolean;
  isDeprecated?: boolean;
  /** The day on which its provider ends it. */
  retires?: string;
}

/** Both kinds of cached tokens are part of `input`. */
export type Billed = Usage & { cacheRead?: number; cacheWrite?: number };

/** In US dollars, if the model has a price. */
export function costOf(facts: ModelFacts | undefined, billed: Billed): number | undefined {
  const { input, output, cacheRead = 0, cacheWrite = 0 } = billed;
  const price = facts?.longPrices?.findLast(({ above }) => input > above) ?? facts?.price;
  if (!price) return undefined;
  const fresh = Math.max(0, input - cacheRead - cacheWrite);
  const cached = cacheRead * (price.cacheRead ?? price.input) + cacheWrite * (price.cacheWrite ?? price.input);
  return (fresh * price.input + cached + output * price.output) / 1e6;
}
