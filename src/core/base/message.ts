export type Role = 'system' | 'user' | 'assistant';

export interface Message {
  role: Role;
  text: string;
}

/** The messages as one text for a chat site, which has a single box. A lone user message is left as it is. */
export function asOneText(messages: readonly Message[]): string {
  const [first, second] = messages;
  if (messages.length === 1 && first?.role === 'user') return first.text;
  if (messages.length === 2 && first?.role === 'system' && second?.role === 'user') {
    return `${first.text}\n\n${second.text}`;
  }
  return messages.map(({ role, text }) => `[${role}]\n${text}`).join('\n\n');
}
