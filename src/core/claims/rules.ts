import type { Budget } from './budget.ts';
import { claimLimits } from './limits.ts';
import { match, spendOnCopying, substitute, type Matches } from './patterns.ts';
import { hashOf, hasVariable, isCallOf, List, mix, same, type Value } from './value.ts';

export interface Rule {
  name: string;
  isAxiom: boolean;
  /** Of its definition. Axioms come before theorems whatever it is. */
  order: number;
  left: List;
  right: Value;
}

/** The two sides of a body of the form `(= LIST RIGHT)`. */
export function sidesOf(body: Value | undefined): Pick<Rule, 'left' | 'right'> | undefined {
  if (!isCallOf(body, '=') || body.items.length !== 3) return undefined;
  const [, left, right] = body.items;
  return left instanceof List ? { left, right: right! } : undefined;
}

/** Where rules are filed, or were looked for. A new rule can change only the values that looked at its bucket. */
export type Bucket = number;

const anyHead: Bucket = 0;
/** In place of an argument's position: the list as a whole, and nothing but its head. */
const [whole, headOnly] = [-1, 0];

function bucketOf(head: Bucket, position: number, list: List): Bucket {
  const part = position === whole ? list.hash : position === headOnly ? 0 : hashOf(list.items[position] ?? null);
  return mix(mix(head, position), part);
}

function byPrecedence(a: Rule, b: Rule): number {
  return Number(b.isAxiom) - Number(a.isAxiom) || a.order - b.order;
}

/** One at a time, since the first usually matches. */
function* merged(buckets: readonly Rule[][]): Iterable<Rule> {
  const taken = buckets.map(() => 0);
  for (;;) {
    const firsts = buckets.map((rules, at) => rules[taken[at]!]);
    const [next] = firsts.filter((rule) => rule !== undefined).sort(byPrecedence);
    if (!next) return;
    taken[firsts.indexOf(next)]!++;
    yield next;
  }
}

/** Files each rule under its head and one fixed part, so that thousands of them cost a list no more than a few. */
export class Rules {
  private readonly positions = new Map<Bucket, number[]>();
  private readonly buckets = new Map<Bucket, Rule[]>();

  /** Gives the bucket whose readers are out of date. */
  add(rule: Rule): Bucket {
    const { head, position, bucket } = this.placeOf(rule);
    const rules = this.buckets.get(bucket) ?? [];
    rules.splice(rules.findLastIndex((other) => byPrecedence(other, rule) < 0) + 1, 0, rule);
    this.buckets.set(bucket, rules);
    const positions = this.positions.get(head) ?? [];
    if (positions.includes(position)) return bucket;
    this.positions.set(head, [...positions, position]);
    return head;
  }

  remove(rule: Rule): Bucket {
    const { bucket } = this.placeOf(rule);
    const rules = this.buckets.get(bucket)!;
    rules.splice(rules.lastIndexOf(rule), 1);
    return bucket;
  }

  /** Those that might match, in the order in which they are tried. */
  candidates(list: List, read: Set<Bucket> | undefined, budget: Budget): Iterable<Rule> {
    const found: Rule[][] = [];
    const own = hashOf(list.items[0] ?? null);
    for (const head of own === anyHead ? [anyHead] : [own, anyHead]) {
      read?.add(head);
      for (const position of this.positions.get(head) ?? []) {
        const bucket = bucketOf(head, position, list);
        const rules = this.buckets.get(bucket);
        read?.add(bucket);
        budget.spend();
        if (rules) found.push(rules);
      }
    }
    return found.length > 1 ? merged(found) : (found[0] ?? []);
  }

  private placeOf({ left }: Rule): { head: Bucket; position: number; bucket: Bucket } {
    const [first = null] = left.items;
    const head = hasVariable(first) ? anyHead : hashOf(first);
    const fixed = left.items.findIndex((item, at) => at > 0 && !hasVariable(item));
    const position = left.hasVariable ? Math.max(headOnly, fixed) : whole;
    return { head, position, bucket: bucketOf(head, position, left) };
  }
}

export interface RewriterOptions {
  /** All rules apply if this is absent. */
  allows?: (rule: Rule) => boolean;
  /** Gathers the buckets that were looked at. */
  read?: Set<Bucket>;
}

/**
 * The language unrolls both branches of an `if` as far as the depth allows, which for a rule that calls itself twice is
 * billions of lists. So after this many, a branch waits until evaluation picks it.
 */
const mostUnrolled = 5000;

/** Rewrites for one evaluation, during which the rules do not change. */
export class Rewriter {
  readonly applied = new Set<Rule>();
  /** The rule that was still rewriting the last expression as a whole when the depth ran out. */
  unfinished?: Rule;
  private visited = 0;

  constructor(
    private readonly rules: Rules,
    private readonly budget: Budget,
    private readonly options: RewriterOptions,
  ) {}

  rewrite(value: Value): Value {
    this.unfinished = undefined;
    return this.rewriteAt(value, 0);
  }

  private rewriteAt(start: Value, startDepth: number): Value {
    let value = start;
    let previous: List | undefined;
    let rule: Rule | undefined;
    for (let depth = startDepth; value instanceof List && value.settledBy !== this; depth++) {
      if (depth > claimLimits.rewriteDepth) {
        if (startDepth === 0) this.unfinished = rule;
        break;
      }
      const list = this.rewriteItems(value, depth + 1);
      const step = this.step(list, previous);
      if (!step) return list;
      [rule, value] = step;
      previous = list;
      this.applied.add(rule);
    }
    return value;
  }

  private rewriteItems(list: List, depth: number): List {
    this.budget.spend();
    spendOnCopying(list.items.length, this.budget);
    let items: Value[] | undefined;
    const isPutOff = ++this.visited > mostUnrolled && isCallOf(list, 'if');
    for (let at = 0; at < list.items.length && !(isPutOff && at > 1); at++) {
      const item = list.items[at]!;
      const rewritten = item instanceof List ? this.rewriteAt(item, depth) : item;
      if (rewritten !== item) (items ??= [...list.items])[at] = rewritten;
    }
    return items ? new List(items) : list;
  }

  /** A result that is the list itself, or what it has just come from, does not count. So commutativity ends. */
  private step(list: List, previous: List | undefined): [Rule, Value] | undefined {
    const { budget, options } = this;
    let isSettled = true;
    for (const rule of this.rules.candidates(list, options.read, budget)) {
      const matches: Matches = new Map();
      if (!match(rule.left, list, matches, budget) || options.allows?.(rule) === false) continue;
      const result = substitute(rule.right, matches, budget);
      if (!same(list, result, budget) && !(previous && same(previous, result, budget))) return [rule, result];
      isSettled = false;
    }
    if (isSettled && list.items.every((item) => !(item instanceof List) || item.settledBy === this)) {
      list.settledBy = this;
    }
    return undefined;
  }
}
