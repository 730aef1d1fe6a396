import type { CallWarning } from 'ai';
import { own } from '../../core/base/json.ts';

/** The SDK's names for our settings. */
const directives: Record<string, string> = {
  temperature: '@temperature',
  topP: '@top_p',
  topK: '@top_k',
  stopSequences: '@stop',
  seed: '@seed',
  reasoningEffort: '@reasoning',
};

/** Tells the author where the SDK sent something other than what the file says. */
export function warningNote(warning: CallWarning, model: string): string | undefined {
  if (warning.type === 'other') return warning.message;
  // We ask for the summary ourselves, and the warning on the effort says the same.
  if (warning.feature === 'reasoningSummary') return undefined;
  const directive = own(directives, warning.feature);
  if (!directive || warning.type !== 'unsupported') return warning.details;
  const reason = warning.details?.replace(warning.feature, 'it').replace(/\.$/, '') ?? `\`${model}\` does not take it`;
  return `\`${directive}\` was not sent as written: ${reason}.`;
}
