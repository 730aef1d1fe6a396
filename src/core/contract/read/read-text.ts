import { describeShape } from './fit/expected.ts';
import type { Fitter } from './fit/fitter.ts';
import { jsonNumber } from './fit/numbers.ts';
import type { Loose, Scalar } from './loose.ts';
import { failures, type Liberty } from './messages.ts';
import { failed, fromTrial, type ReadResult } from './result.ts';
import { onlyRefuses } from './text/cues.ts';
import { fenceAt } from './text/fences.ts';
import { parseWholeJson } from './text/json.ts';

/** Reads a reply that is one JSON string, number, boolean or null, perhaps in a fence. */
export function readJsonScalar(text: string, fitter: Fitter): ReadResult | undefined {
  const { body, liberties } = unfenced(text, /^(?:json\w*)?$/);
  let scalar: Scalar | undefined;
  if (jsonNumber.test(body) || /^(?:true|false|null)$/.test(body)) {
    // Unlike a string, a number does not show where it ends; only its fence can.
    if (liberties.length > 0 && /\d$/.test(text)) return failed(failures.cutOff('its fenced block'));
    scalar = { kind: /\.000$/.test(body) ? 'plain' : 'bare', text: body };
  } else if (body.startsWith('"')) {
    const parsed = parseWholeJson(body);
    if (parsed?.value.kind !== 'quoted' || parsed.liberties.has('inner-quote')) return undefined;
    scalar = parsed.value;
    liberties.push(...parsed.liberties);
  }
  return scalar && fromTrial(fitter.trial(scalar, fitter.schema.shape), liberties);
}

/** Where text is expected, the reply itself is the value. */
export function readPlainText(text: string, fitter: Fitter): ReadResult {
  const { shape } = fitter.schema;
  if (onlyRefuses(text)) return failed(failures.refusal(describeShape(shape), text));
  if (text.startsWith('"') && !/["”]/.test(text.slice(1).replace(/\\./g, '')))
    return failed(failures.cutOff('its string'));
  if (fenceAt(text, 0)?.closed === false) return failed(failures.cutOff('its fenced block'));
  const wrapper = wrappedText(text);
  if (wrapper?.kind === 'entries' && wrapper.entries[0]?.[0] === 'type')
    return failed(failures.template(describeShape(shape)));
  if (wrapper) return fromTrial(fitter.trial(wrapper, shape), []);
  const { body, liberties } = unfenced(text, /^(?:text|txt|plain|plaintext)?$/);
  return fromTrial(fitter.trial({ kind: 'quoted', text: body }, shape), liberties);
}

/** A reply such as `{"answer": "Lima"}`, which is a string in a wrapper and not prose. */
function wrappedText(text: string): Loose | undefined {
  const { body } = unfenced(text, /^(?:json)?$/);
  const value = /^[{[]\s*"/.test(body) ? parseWholeJson(body)?.value : undefined;
  const members =
    value?.kind === 'list' ? value.items : value?.kind === 'entries' ? value.entries.map(([, item]) => item) : [];
  return members.length === 1 && members[0]!.kind === 'quoted' ? value : undefined;
}

function unfenced(text: string, languages: RegExp): { body: string; liberties: Liberty[] } {
  const fence = fenceAt(text, 0);
  const isWhole = fence?.to === text.length && languages.test(fence.language);
  return isWhole ? { body: fence.content.trim(), liberties: ['fence'] } : { body: text, liberties: [] };
}
