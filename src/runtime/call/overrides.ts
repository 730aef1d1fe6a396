import type { Message } from '../../core/base/message.ts';
import type { ModelSettings } from '../../core/base/settings.ts';
import type { Additions } from '../../core/records/run.ts';

/** What one run lays over its prompt, and under it. */
export interface Overrides extends Additions {
  /** This run's own, which beat the file's. */
  settings?: ModelSettings;
  /** The person's, which count where the file sets nothing. */
  profile?: ModelSettings;
}

export function withOverrides<Sent extends { messages: Message[]; settings: ModelSettings }>(
  sent: Sent,
  { system, turns = [], settings, profile }: Overrides,
): Sent {
  const messages = [...sent.messages, ...turns];
  if (system) {
    const own = messages[0]?.role === 'system' ? messages.shift() : undefined;
    messages.unshift({ role: 'system', text: own ? `${system}\n\n${own.text}` : system });
  }
  return { ...sent, messages, settings: { ...profile, ...sent.settings, ...settings } };
}
