import type { Range } from './diagnostic.ts';
import type { Json } from './json.ts';

export type Role = 'system' | 'user' | 'assistant';

export interface Message {
  role: Role;
  text: string;
  /** Of a user's turn, in order. Each is sent in place of the words of `text` that name it. */
  images?: PlacedImage[];
  /** Of an example's reply to a prompt with a type. It is sent in the form that the provider's schema allows. */
  isExample?: boolean;
  /** Of an assistant's turn that used tools. */
  toolCalls?: ToolCall[];
  /** Of the turn after that, whose text says the same for a person or a chat site. */
  toolResults?: { id: string; name: string; text: string; isError: boolean }[];
}

// Types, not interfaces, so that they count as JSON.
export type ToolCall = { id: string; name: string; args: Json };

/** A file of the workspace. Its bytes are read when it is sent, so that no message or request has to hold them. */
export type Image = { path: string; mediaType: string; width: number; height: number; sha256: string };

export type PlacedImage = Image & Range;

/** The files that a person has to attach to that text, each once. */
export function imagePaths(messages: readonly Message[]): string[] {
  return [...new Set(messages.flatMap(({ images = [] }) => images.map(({ path }) => path)))];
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

/** For a glance at a message: without the lines that only wrap a value in tags. */
export function withoutTagLines(text: string): string {
  return text.replace(/^<\/?[^\s<>]+>$/gm, '');
}
