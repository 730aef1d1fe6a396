import type { Json } from '../../../base/json.ts';
import { bounds } from '../bounds.ts';
import { describeSteps } from '../describe-path.ts';
import { describeLoose, isScalar, sameValue, shorten, toLoose, type Loose } from '../loose.ts';
import type { Context } from './context.ts';
import { describeShape } from './expected.ts';
import { Log } from './notes.ts';
import { jsonNumber, readNumber } from './numbers.ts';
import { fitObject } from './object.ts';
import { reshapings } from './reshape.ts';
import { brokenRules, type Judge } from './rules.ts';
import { fitScalar, meansNull } from './scalar.ts';
import { allows, typeOf, type Option, type Schema, type Shape } from './shape.ts';

/** One try at fitting. The value means nothing if the log has problems. */
export interface Trial {
  value: Json;
  log: Log;
}

/** The work allowed for one reply has run out. */
export class TooMuchWork extends Error {}

interface Budget {
  steps: number;
  depth: number;
}

/** Fits loose values to a schema. It logs every liberty, and every reason why a value does not fit. */
export class Fitter implements Context, Judge {
  readonly steps: (string | number)[] = [];
  /** Without this, a recursive union would take time exponential in the depth of its value. */
  readonly #unions = new Map<Loose, Map<Shape, Trial>>();
  /** Rearrangements in progress at the present place. */
  #reshaped = { count: 0, depth: -1 };

  constructor(
    readonly schema: Schema,
    private readonly budget: Budget,
    readonly exact = false,
  ) {}

  trial(loose: Loose, shape: Shape): Trial {
    const log = new Log();
    return { value: this.fit(loose, shape, log), log };
  }

  fit(loose: Loose, shape: Shape, log: Log): Json {
    const budget = this.budget;
    if (--budget.steps < 0 || budget.depth > bounds.fitDepth || this.steps.length > bounds.depth)
      throw new TooMuchWork();
    budget.depth++;
    // Below the root, a value of the right kind is never rearranged, so nothing need be tried apart.
    let value = shape.length === 1 && this.steps.length > 0 ? this.#fitOption(loose, shape[0]!, log) : undefined;
    if (value === undefined) {
      const trial = this.#choose(loose, shape);
      log.addAll(trial.log);
      value = trial.value;
    }
    budget.depth--;
    return value;
  }

  objections(value: Json, schema: Json): string[] {
    const { log } = new Fitter(this.schema, this.budget, true).trial(toLoose(value), this.schema.shapeOf([schema]));
    return log.problems.kept.map(({ steps, text }) => (steps.length > 0 ? `${describeSteps(steps)}: ${text}` : text));
  }

  /** Gives nothing, and logs nothing, if the value is not even of the option's kind. */
  #fitOption(loose: Loose, option: Option, log: Log): Json | undefined {
    const before = log.problems.count;
    let value: Json;
    if (isScalar(loose)) {
      const fitted = fitScalar(loose, option);
      if (!fitted || (fitted.converted && this.exact)) return undefined;
      value = fitted.value;
      if (fitted.converted) log.fixes.add('converted', this.steps, () => conversion(loose, fitted.value));
    } else {
      const type = loose.kind === 'list' ? 'array' : 'object';
      if (!allows(option, type) || option.values?.every((each) => typeOf(each) !== type)) return undefined;
      value = loose.kind === 'list' ? this.#fitItems(loose.items, option, log) : fitObject(loose, option, log, this);
      if (option.values?.every((each) => !sameValue(each, value))) this.#mismatch(loose, [option], log);
    }
    const isSound = log.problems.count === before;
    for (const part of option.parts) {
      // A list's length can be judged even when its items cannot.
      const rules = isSound ? part : { minItems: part.minItems ?? null, maxItems: part.maxItems ?? null };
      for (const text of brokenRules(value, rules, this)) log.problems.add('rule', this.steps, () => text);
    }
    return value;
  }

  #fitItems(items: Loose[], option: Option, log: Log): Json[] {
    return items.map((item, index) => {
      this.steps.push(index);
      const value = this.fit(item, this.schema.item(option, index), log);
      this.steps.pop();
      return value;
    });
  }

  #choose(loose: Loose, shape: Shape): Trial {
    const isRemembered = shape.length > 1 && !isScalar(loose);
    const known = isRemembered ? this.#unions.get(loose)?.get(shape) : undefined;
    if (known) return known;

    const trials: (Trial & { option: Option })[] = [];
    for (const option of shape) {
      const log = new Log();
      const value = this.#fitOption(loose, option, log);
      if (value === undefined) continue;
      trials.push({ value, log, option });
      if (log.problems.count + log.fixes.count === 0 && option.branches.size === 0) break;
    }
    const fitting = trials.filter(({ log }) => log.problems.count === 0);
    let trial = fitting.length > 0 ? this.#best(loose, fitting, trials) : this.#nearest(trials);
    if (fitting.length === 0 && (!trial || this.steps.length === 0)) trial = this.#reshape(loose, shape, trial);
    trial ??= this.#mismatch(loose, shape, new Log());
    if (isRemembered) this.#unions.set(loose, (this.#unions.get(loose) ?? new Map()).set(shape, trial));
    return trial;
  }

  /** The choice that takes the fewest liberties, unless another is as good and means something else, or keeps what it drops. */
  #best(loose: Loose, fitting: (Trial & { option: Option })[], all: Trial[]): Trial {
    const order = (a: Trial, b: Trial): number =>
      a.log.dropped.length - b.log.dropped.length || a.log.fixes.count - b.log.fixes.count;
    const best = fitting.sort(order)[0]!;
    const lost = best.log.dropped.filter((value) => !isScalar(value) || !meansNull(value));
    const keepers = all.filter(({ log }) => {
      const dropped = new Set(log.dropped);
      return lost.some((value) => !dropped.has(value));
    });
    const meant = this.#nearest(keepers);
    if (meant?.log.problems.count) return meant;
    const excludes = (other: Option): boolean =>
      [...other.branches].some(([union, branch]) => (best.option.branches.get(union) ?? branch) !== branch);
    const isAmbiguous = fitting.some(
      (other) =>
        other !== best && order(best, other) === 0 && (excludes(other.option) || !sameValue(best.value, other.value)),
    );
    if (!isAmbiguous && !meant) return best;
    const log = new Log();
    log.problems.add('ambiguous', this.steps, () => `${describeLoose(loose)} fits more than one of the choices.`);
    return { value: null, log };
  }

  /** The failed choice that was likeliest meant: one whose labels matched, then the one with the least wrong. */
  #nearest(trials: Trial[]): Trial | undefined {
    const depth = this.steps.length + 1;
    const distance = ({ log }: Trial): number =>
      log.problems.count +
      log.dropped.length +
      100 * log.problems.kept.filter(({ code, steps }) => code === 'not-a-choice' && steps.length === depth).length;
    return trials.sort((a, b) => distance(a) - distance(b))[0];
  }

  #reshape(loose: Loose, shape: Shape, direct: Trial | undefined): Trial | undefined {
    const outer = this.#reshaped;
    const depth = this.steps.length;
    // An item that was just put in a list counts as the same place, or a recursive list would wrap it for ever.
    const count = depth <= outer.depth + 1 ? outer.count : 0;
    if (this.exact || count >= bounds.wrappers) return direct;
    this.#reshaped = { count: count + 1, depth };
    const trials = reshapings(loose, shape, this, count === 0 || depth > outer.depth).map(({ value, code, text }) => {
      const log = new Log();
      log.fixes.add(code, this.steps, () => text);
      return { value: this.fit(value, shape, log), log };
    });
    this.#reshaped = outer;
    const fitting = trials
      .filter(({ log }) => log.problems.count === 0)
      .sort((a, b) => a.log.dropped.length - b.log.dropped.length);
    if (fitting[0]) return fitting[0];
    // Tell of a rearrangement only if it came close: it knew the keys, and what failed lies within it.
    const close = trials.filter(
      ({ log }) => log.dropped.length === 0 && log.problems.kept.every(({ steps }) => steps.length > depth),
    );
    const isOnlyWrapped = ({ log }: Trial): boolean =>
      log.problems.kept.some(
        ({ code, steps }) =>
          code === 'wrong-type' && steps.length === depth + 1 && log.fixes.kept[0]?.code === 'single-item',
      );
    return close.find((each) => !isOnlyWrapped(each)) ?? direct;
  }

  #mismatch(loose: Loose, shape: Shape, log: Log): Trial {
    const code = shape.length > 0 && shape.every((option) => option.values) ? 'not-a-choice' : 'wrong-type';
    const isHuge = isScalar(loose) && jsonNumber.test(loose.text) && readNumber(loose.text) === undefined;
    const why = isHuge ? ', which has more digits than a number can keep' : '';
    log.problems.add(
      code,
      this.steps,
      () => `expected ${describeShape(shape)}, but found ${describeLoose(loose)}${why}.`,
    );
    return { value: null, log };
  }
}

function conversion(loose: Loose, value: Json): string {
  const kind = typeof value === 'number' ? 'the number ' : typeof value === 'string' ? 'the text ' : '';
  return `${describeLoose(loose)} was read as ${kind}${shorten(JSON.stringify(value))}.`;
}
