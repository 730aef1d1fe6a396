// Sampling settings under the names that providers and frameworks give them.

import { own, type Json, type JsonObject } from '../../../core/base/json.ts';
import { reasoningLevels } from '../../../core/base/settings.ts';
import { numberLine } from '../write-settings.ts';
import { quoted } from '../write.ts';

/** By the name in small letters with no underscores. */
const numbers = {
  temperature: 'temperature',
  topp: 'top_p',
  topk: 'top_k',
  seed: 'seed',
  maxtokens: 'max_tokens',
  maxoutputtokens: 'max_tokens',
  maxcompletiontokens: 'max_tokens',
  numpredict: 'max_tokens',
} as const;

export function settingLine(key: string, value: Json): string | undefined {
  const name = key.toLowerCase().replaceAll('_', '');
  if (name === 'reasoningeffort')
    return reasoningLevels.some((level) => level === value) ? `@reasoning ${value as string}` : undefined;
  if (/^stop(sequences)?$/.test(name)) {
    const stops = [value].flat();
    return stops.length && stops.every((stop) => typeof stop === 'string' && stop)
      ? `@stop ${(stops as string[]).map(quoted).join(', ')}`
      : undefined;
  }
  const number = own(numbers, name);
  return number && typeof value === 'number' ? numberLine(number, String(value)) : undefined;
}

/** A setting that is left out is only named, since its value may be a key or an address. */
export function settingLines(settings: JsonObject, leaveOut: (key: string) => void): string[] {
  const lines = Object.entries(settings).flatMap(([key, value]) => settingLine(key, value) ?? (leaveOut(key), []));
  return [...new Map(lines.map((line) => [line.split(' ')[0], line])).values()];
}
