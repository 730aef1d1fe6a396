import type { CallToolResult } from '@modelcontextprotocol/client';
import type { Json } from '../../../core/base/json.ts';
import { parseJson } from '../../../core/base/numbers.ts';

type Part = CallToolResult['content'][number];

function textOfPart(part: Part): string {
  if (part.type === 'text') return part.text;
  if (part.type === 'resource_link') return part.uri;
  if (part.type === 'resource' && 'text' in part.resource) return part.resource.text;
  return `[${part.type === 'image' ? 'An image' : 'A file'} was left out.]`;
}

export function textOfResult({ content }: CallToolResult): string {
  return Array.isArray(content) ? content.map(textOfPart).join('\n') : '';
}

/** Many servers write a record or a list as text. Other text stays text, so that `007` or `1.10` is not changed. */
export function valueOfResult(result: CallToolResult): Json {
  const structured = result.structuredContent;
  if (structured !== undefined) return structured as Json;
  const text = textOfResult(result);
  try {
    return /^\s*[[{]/.test(text) ? parseJson(text) : text;
  } catch {
    return text;
  }
}
