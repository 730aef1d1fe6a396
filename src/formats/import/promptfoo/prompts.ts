// A configuration's prompts: texts, files of them, and lists of chat messages.

import { isObject, own, tryJson, type Json, type JsonObject } from '../../../core/base/json.ts';
import type { Role } from '../../../core/base/message.ts';
import { fieldsOf, itemsOf, readData } from '../template/data.ts';
import { roleLine, roleNamed } from '../template/roles.ts';
import { giveUp } from '../template/typing.ts';
import { isData, isReference, type References } from './references.ts';
import { promptsOfTable } from './table.ts';

export interface Message {
  /** Without it, the template has role lines. */
  role?: Role;
  template: string;
}

export interface Prompt {
  messages: Message[];
  line?: number;
  /** What could not be carried over, and so keeps its cases from passing. */
  gaps: string[];
}

const filePath = /^(file:\/\/.*|\S+\.(txt|md|jsonl?|ya?ml|j2|csv|[cm]?[jt]s|py|rb|sh)(:[\w.]+)?)$/i;

/** The prompts that one item of the list gives. It gives up, with the reason, on those that it cannot read. */
export function promptsOf(written: Json, references: References): Message[][] {
  const { raw, id, config } = isObject(written) ? written : { raw: written, id: null, config: null };
  const text = raw ?? id;
  if (typeof text !== 'string') giveUp('it is not text');
  if (config) giveUp('it has settings of its own');
  if (/^(exec:|(portkey|langfuse|helicone):\/\/)/.test(text)) giveUp('it comes from a program or a service');
  if (!filePath.test(text)) return [messagesOf(text, references)];
  return references.paths(text).flatMap((path) => {
    const content = references.text(path);
    if (/\.csv$/i.test(path)) return promptsOfTable(path, content).map((each) => messagesOf(each, references));
    if (/\.jsonl$/i.test(path)) return itemsOf(references.data(path)).map((each) => chatOf(each, references));
    const data = /\.json$/i.test(path) ? tryJson(content) : isData(path) ? readData(path, content) : undefined;
    if (Array.isArray(data)) return [chatOf(data, references)];
    const texts = /\.txt$/i.test(path) ? content.split(/^[ \t]*---[ \t]*$/m) : [content];
    return texts.flatMap((each) => (each.trim() ? [messagesOf(each.trim(), references)] : []));
  });
}

/** promptfoo takes the filled prompt for a list of messages if it reads as one, and Parlance never reads a value so. */
export function isChatInValue([only, other]: readonly Message[], vars: JsonObject): boolean {
  const name = only && !other && /^\s*\{\{\s*(\w+)(?:[\s|][\s|\w]*)?\}\}\s*$/.exec(only.template)?.[1];
  const value = name ? own(vars, name) : undefined;
  return /^\s*(- role:|\[\s*\{)/.test(typeof value === 'string' ? value : JSON.stringify(value ?? null));
}

function messagesOf(text: string, references: References): Message[] {
  if (!/^\s*(- role:|\[\s*(\{|$))/.test(text)) return [{ role: 'user', template: text }];
  const list = text.trimStart().startsWith('[') ? tryJson(text) : readData('', text);
  return list ? chatOf(list, references) : [{ template: withRoleLines(text) }];
}

const jsonMessage =
  /\{\s*"role"\s*:\s*"(\w+|\{\{[\w. ]*role *\}\})"\s*,\s*"content"\s*:\s*(?:("(?:[^"\\]|\\.)*")|\{\{([^{}|]*(?:\|[^{}|]*)*?)\|\s*dump\s*\}\})\s*\}/g;

/** A list of messages that is JSON only once its loops have run. */
function withRoleLines(text: string): string {
  const refuse = (): never => giveUp('its list of messages is valid only once it is filled in');
  const parts = text.split(jsonMessage);
  const lines = parts.flatMap((part, index) => {
    if (index % 4 === 1) return part.startsWith('{') || roleNamed(part) ? `${roleNamed(part) ?? part}:` : refuse();
    if (index % 4 === 3) return part ? `{{${part}}}` : [];
    if (index % 4 === 2) {
      const content = part ? tryJson(part) : '';
      return typeof content === 'string' && !roleLine.test(content) ? content || [] : refuse();
    }
    const tags = part.match(/\{%[^%]*%\}/g) ?? [];
    return /^[\s,[\]]*$/.test(part.replace(/\{%[^%]*%\}/g, '')) ? tags : refuse();
  });
  // These only placed the commas.
  return lines.join('\n').replace(/\{%[^%]*\bloop\.\w+[ -]*%\}\n\{%-? *endif *-?%\}\n?/g, '');
}

function chatOf(list: Json, references: References): Message[] {
  return itemsOf(list).map((message) => {
    const { role, content = null, ...others } = fieldsOf(message);
    const template = isReference(content) ? references.resolved(content) : content;
    if (typeof template !== 'string' || Object.keys(others).length) giveUp('one of its messages is more than text');
    return {
      role: roleNamed(String(role)) ?? giveUp('one of its messages has a role that a prompt has not'),
      template,
    };
  });
}
