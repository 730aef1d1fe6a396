import type { Range } from '../base/diagnostic.ts';
import { Memo } from './memo.ts';
import { givesWay, operators } from './operators.ts';
import type { Claim, Evidence, Written } from './report.ts';
import { Rules, sidesOf, type Rule } from './rules.ts';
import type { Operator, Value } from './value.ts';

export type Kind = Claim['kind'];

interface Named {
  name: string;
  written: Written;
  /** Of the directive and of its name, among all the sources. */
  range: Range;
  nameRange: Range;
}

export interface Definition extends Named {
  kind: Kind;
  /** Absent for a primitive. */
  body?: Value;
  /** The symbols of its body. A fact has none, as its value is never evaluated. */
  mentions: string[];
  /** Its `:using` and its template. */
  cites: string[];
  /** Before any `verify-manual`. */
  standing: Claim['standing'];
  isVouched?: boolean;
  evidence?: Evidence;
  origin?: string;
  /** Of a theorem: what tainted it when it was derived. */
  taintedBy?: readonly string[];
}

export interface Comparison extends Named {
  sides: [Side, Side];
}

export interface Side extends Range {
  name: string;
}

/** Each kind has its own names. Where several share one, the first of these counts. */
const kinds: readonly Kind[] = ['fact', 'term', 'theorem', 'axiom'];

/** All that has been defined so far. */
export class System {
  readonly rules = new Rules();
  readonly memo = new Memo();
  readonly operators = new Map<string, Operator>(operators.map((operator) => [operator.name, operator]));
  /** What axioms of the form `(= SYMBOL EXPR)` have given values to. */
  readonly equated = new Map<string, Value>();
  readonly diffs = new Map<string, Comparison>();
  /** Rises whenever what an existing claim rests on may have changed. */
  revision = 0;

  private readonly named = new Map<string, Definition[]>();
  /** In the order of definition. One that replaces another takes its place. */
  private readonly ordered: Definition[] = [];
  private readonly filed = new Map<Definition, { order: number; rule?: Rule }>();
  private readonly mentioned = new Set<string>();

  get definitions(): readonly Definition[] {
    return this.ordered;
  }

  names(): Iterable<string> {
    return this.named.keys();
  }

  all(name: string): readonly Definition[] {
    return this.named.get(name) ?? [];
  }

  first(name: string): Definition | undefined {
    return this.named.get(name)?.[0];
  }

  ofKind(name: string, kind: Kind): Definition | undefined {
    return this.named.get(name)?.find((definition) => definition.kind === kind);
  }

  isMentioned(name: string): boolean {
    return this.mentioned.has(name);
  }

  define(definition: Definition): void {
    const { name, kind, body, standing } = definition;
    if (givesWay(name)) this.operators.delete(name);
    const earlier = this.ofKind(name, kind);
    const { order, rule: retired } = (earlier && this.filed.get(earlier)) ?? { order: this.ordered.length };
    if (this.named.has(name) || this.mentioned.has(name)) this.revision++;
    if (retired) this.memo.forget(this.rules.remove(retired));

    const isAxiom = kind === 'axiom';
    const sides = isAxiom || (kind === 'theorem' && standing !== 'fails') ? sidesOf(body) : undefined;
    const rule = sides && { name, isAxiom, order, ...sides };
    if (rule) this.memo.forget(this.rules.add(rule));

    const namesakes = [...this.all(name).filter((other) => other !== earlier), definition];
    namesakes.sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
    this.named.set(name, namesakes);
    this.ordered[order] = definition;
    this.filed.set(definition, { order, rule });
    for (const mention of definition.mentions) this.mentioned.add(mention);
    this.memo.forget(name);
  }

  equate(name: string, value: Value): void {
    this.equated.set(name, value);
    this.memo.forget(name);
  }
}
