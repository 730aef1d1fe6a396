// Divides the cases into those to learn from, those to choose by, and those that give the verdict.

import { hashOf } from '../../core/base/hash.ts';
import type { JsonObject } from '../../core/base/json.ts';
import { inputsKey } from '../../core/compiler/rendering/table-examples.ts';
import { fold } from '../../core/records/digest.ts';

export interface TuningCase {
  id: string;
  inputs: JsonObject;
  /** Its expected choices, by which the parts are balanced. */
  kind: string;
}

export interface Split<Case = TuningCase> {
  training: Case[];
  validation: Case[];
  heldOut: Case[];
  /** Stays the same for as long as the held-out part does. */
  hash: string;
}

const heldOutShare = 1 / 3;
const validationShare = 1 / 4;
/** More would cost calls and decide little. */
const mostHeldOut = 200;
const mostValidated = 60;
/** A shorter input may stand in a prompt's text by chance. */
const shortestQuoted = 12;

/** In such an order that any first few are as varied as the whole. */
function interleaved<Item>(kinds: Item[][], seed: number): { item: Item; place: number }[] {
  const offsetOf = (index: number): number => parseInt(hashOf([seed, index]).slice(0, 6), 16) / 16 ** 6;
  return kinds
    .flatMap((items, index) => items.map((item, at) => ({ item, place: (at + offsetOf(index)) / items.length })))
    .sort((a, b) => a.place - b.place);
}

/**
 * Each class is ordered by the hashes of its inputs, so the table's order does not count, and new rows move few others.
 * `shown` is the prompt's text. A case that it quotes cannot be held out.
 */
export function splitCases<Case extends TuningCase>(cases: readonly Case[], seed: number, shown: string): Split<Case> {
  const twins = new Map<string, Case[]>();
  for (const each of cases) {
    const key = hashOf([seed, inputsKey(each.inputs)]);
    twins.set(key, [...(twins.get(key) ?? []), each]);
  }
  const text = fold(shown);
  const isQuoted = ({ inputs }: Case): boolean =>
    Object.values(inputs).some((value) => typeof value === 'string' && value.length >= shortestQuoted) &&
    Object.values(inputs).every((value) => typeof value !== 'string' || text.includes(fold(value)));
  const kinds = new Map<string, Case[][]>();
  const quoted: Case[] = [];
  for (const [, group] of [...twins].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const kind = group.map(({ kind }) => kind).sort()[0]!;
    if (isQuoted(group[0]!)) quoted.push(...group);
    else (kinds.get(kind) ?? kinds.set(kind, []).get(kind)!).push(group);
  }
  const ordered = interleaved(
    [...kinds].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, groups]) => groups),
    seed,
  ).map(({ item }) => item);
  const heldOutEnd = Math.min(mostHeldOut, Math.round(ordered.length * heldOutShare));
  const validationEnd = heldOutEnd + Math.min(mostValidated, Math.round(ordered.length * validationShare));
  // Twins are one case: scoring each would count one reply as several proofs.
  const firsts = (groups: Case[][]): Case[] => groups.map(([first]) => first!);
  const heldOut = firsts(ordered.slice(0, heldOutEnd));
  return {
    heldOut,
    validation: firsts(ordered.slice(heldOutEnd, validationEnd)),
    training: [...ordered.slice(validationEnd).flat(), ...quoted],
    hash: hashOf(heldOut.map(({ inputs }) => inputsKey(inputs)).sort()).slice(0, 12),
  };
}
