import { RE2JS } from 're2js';
import { own } from '../base/json.ts';
import type { RegexEngine } from './regex.ts';

const flagBits = { i: RE2JS.CASE_INSENSITIVE, m: RE2JS.MULTILINE, s: RE2JS.DOTALL, g: 0, u: 0 };
const longestPattern = 10_000;

function explain(thrown: unknown): string {
  const reason = String(thrown instanceof Error ? thrown.message : thrown).replace('error parsing regexp: ', '');
  if (/\(\?<?[=!]/.test(reason)) return 'looking ahead or behind is not supported, so that matching stays quick';
  if (/`\\[1-9k]/.test(reason)) return 'a reference back to a group is not supported, so that matching stays quick';
  return reason.slice(0, 120);
}

export const re2: RegexEngine = (pattern, flags) => {
  if (pattern.length > longestPattern) return `it is longer than ${longestPattern.toLocaleString('en')} characters`;
  let bits = 0;
  for (const flag of flags) {
    const bit = own(flagBits, flag);
    if (bit === undefined) return `\`${flag}\` is not one of the flags g, i, m, s and u`;
    bits |= bit;
  }
  let compiled: RE2JS;
  try {
    compiled = RE2JS.compile(RE2JS.translateRegExp(pattern), bits);
  } catch (thrown) {
    return explain(thrown);
  }
  return {
    size: compiled.programSize(),
    test: (text) => compiled.test(text),
    *matches(text) {
      const matcher = compiled.matcher(text);
      while (matcher.find()) {
        const groups = Array.from({ length: matcher.groupCount() + 1 }, (_, index) => matcher.group(index));
        yield { from: matcher.start(), to: matcher.end(), groups };
      }
    },
  };
};
