import type { Json, JsonObject } from '../base/json.ts';
import type { Problem } from '../base/problem.ts';
import type { Values } from '../expression/evaluate.ts';
import type { Matcher } from '../lexicon/match.ts';
import type { Expression } from '../syntax/ast.ts';
import type { Output } from '../types/output.ts';
import type { TypeTable } from '../types/type.ts';

export const defaultRepairs = 2;

/** A `@require` or a `@prefer`, with the values that were known where it stood. */
export interface Rule {
  test: Expression;
  message?: string;
  code?: string;
  onlyWarns: boolean;
  fixes: Expression[];
  values: Values;
}

/** What a reply must meet, for one set of inputs. */
export interface Contract extends Output {
  types: TypeTable;
  schema?: JsonObject;
  /** The schema that the reply is read by, in which a `term` is any text. */
  readAs?: JsonObject;
  /** What a `term` is looked up in. */
  matcher?: Matcher;
  /** What `quote()` looks in. Without them, quotes are taken on trust. */
  values?: Values;
  rules: Rule[];
  rubrics: string[];
  /** A check of our own, such as that of a pass's claims. It is told the liberties that were taken in reading. */
  inspect?(value: Json, liberties: Problem[]): Problem[];
  /** How the model was told the form, for a repair to repeat. */
  instructions: string;
  /** The text that the rules' ranges point into. */
  source: string;
}

/** Whether there is anything to check, or any text will do. */
export function asksAnything({ form, rules, rubrics, inspect }: Contract): boolean {
  return form !== 'text' || rules.length > 0 || rubrics.length > 0 || !!inspect;
}

/** A stretch of a source, with the words around it. */
export interface Excerpt {
  /** Where in a source that is a list or an object, as a JSON Pointer. */
  within: string;
  from: number;
  before: string;
  text: string;
  after: string;
}

export interface QuoteCheck {
  /** Where in the reply's value, as a JSON Pointer. */
  path: string;
  /** The name of the value that it must stand in. */
  source: string;
  quote: string;
  found: boolean;
  /** Where it stands, or else the passage most like it. */
  place?: Excerpt;
}

export interface Judgement {
  rubric: string;
  pass: boolean;
  reason: string;
}

/** What checking one reply found. It is stored, so later versions only add optional fields. */
export interface Findings {
  /** Each liberty that was taken in reading, and each `@fix`. */
  fixes: Problem[];
  /** The reply passes if there are none. */
  problems: Problem[];
  form?: string;
  warnings?: Problem[];
  quotes?: QuoteCheck[];
  /** How many `@require` lines were checked. */
  requirements?: number;
  /** The places of those that were not met among the contract's rules, from 0. */
  unmet?: number[];
  judgements?: Judgement[];
  /** How many `@judge` lines were not asked, as for a sample or a recording. */
  unjudged?: number;
}

/** `value` is there only if the reply passed. */
export type Checked = Findings & { value?: Json };
