// An input's type, from what the template does with it. Its name decides only between types that suit that use.

import { own, type Json, type JsonObject } from '../../../core/base/json.ts';
import { misfit } from '../../../core/types/fit.ts';
import { either } from '../../../core/types/kinds.ts';
import { printType } from '../../../core/types/print.ts';
import { anyType, boolType, listOf, numberType, stringType, type Type } from '../../../core/types/type.ts';
import type { Input } from './inputs.ts';
import type { Use } from './reading.ts';

/** What a format's own head says of an input. */
export interface Hint {
  type?: Type;
  default?: Json;
  help?: string;
  isOptional?: boolean;
}

const yesOrNoName = /^(is|has)(_|[A-Z])/;
const flagName = /^(is|has|use|with|include|show|enable|allow|should|need)s?(_|[A-Z])/;
const listName = /([^su]s|history|list|context)$/i;
const numberName = /(^|_)(n|k|num|max|min)(_|$|[A-Z])|(count|number|limit|size|length|age|year|score|total|price|id)$/i;

export function inferInput(
  key: string,
  uses: Set<Use | undefined>,
  hint: Hint,
  samples: readonly JsonObject[],
): Partial<Input> {
  const isFlag = uses.size === 1 && uses.has('truth') && !listName.test(key);
  const isTested = [uses.delete('test'), uses.delete('truth')].includes(true);
  const [use] = uses;
  const isScalar = !uses.has('list') && !uses.has(undefined);
  const text = yesOrNoName.test(key) ? boolType : numberName.test(key) ? either(stringType, numberType) : stringType;
  const flag = flagName.test(key) ? boolType : either(boolType, numberType, stringType);
  const used: Partial<Record<Use, Type>> = { text, list: listOf(anyType), number: numberType };
  const guessed = isFlag ? flag : uses.size === 1 && use && used[use];
  const given = [hint.default, ...samples.map((sample) => own(sample, key))].filter((value) => value != null);
  const type =
    [isScalar && hint.type, guessed, given.some(Array.isArray) && listOf(anyType)].find(
      (each) => each && !given.some((value) => misfit(value, each, {})),
    ) || anyType;
  const isOptional =
    hint.isOptional ||
    isTested ||
    uses.has('list') ||
    uses.has('maybe') ||
    samples.some((sample) => own(sample, key) == null);
  return {
    type,
    written: printType(type),
    isRequired: !isOptional,
    default: hint.default ?? undefined,
    help: hint.help,
  };
}
