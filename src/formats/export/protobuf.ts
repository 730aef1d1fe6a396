// The task graph as Protocol Buffers. One table gives the `.proto`, the bytes and the text format.

import { utf8ToBytes } from '@noble/hashes/utils.js';
import type { Json, JsonObject } from '../../core/base/json.ts';

/**
 * A field's number is its place in its message, so a new one goes last. `json` is a string that holds JSON, for a value
 * of any shape.
 */
const messages: Record<string, Record<string, string>> = {
  Graph: {
    version: 'string',
    metadata: 'json',
    variables: 'Variable[]',
    tools: 'Tool[]',
    tasks: 'Task[]',
    entry_point: 'string',
    compiled_at: 'string',
    compiler_version: 'string',
    source_files: 'string[]',
  },
  Variable: { name: 'string', value: 'json', type: 'string', scope: 'string' },
  Tool: { id: 'string', name: 'string', description: 'string', parameters: 'json' },
  Task: {
    id: 'string',
    title: 'string',
    body: 'Block[]',
    next: 'string[]',
    dependencies: 'string[]',
    metadata: 'json',
  },
  Block: {
    type: 'string',
    content: 'string',
    name: 'string',
    description: 'string',
    parameters: 'string',
    target: 'string',
    branches: 'Branch[]',
    line_number: 'uint32',
  },
  Branch: { condition: 'string', actions: 'Block[]' },
};

export function protoFile(): string {
  const declarations = Object.entries(messages).map(([message, fields]) => {
    const lines = Object.entries(fields).map(([name, type], index) => {
      const declared = type.replace(/^json$/, 'string').replace(/^(.*)\[\]$/, 'repeated $1');
      return `  ${declared} ${name} = ${index + 1};${type === 'json' ? ' // JSON' : ''}\n`;
    });
    return `message ${message} {\n${lines.join('')}}\n`;
  });
  return ['syntax = "proto3";\n', 'package parlance;\n', ...declarations].join('\n');
}

interface Entry {
  name: string;
  number: number;
  value: string | number | Entry[];
}

/** A repeated field has an entry for each of its items. */
function entriesOf(object: JsonObject, message: string): Entry[] {
  return Object.entries(messages[message]!).flatMap(([name, declared], index) => {
    const type = declared.replace('[]', '');
    const items = object[name] === undefined ? [] : type === declared ? [object[name]] : (object[name] as Json[]);
    return items.map((item) => {
      const scalar = type === 'json' ? JSON.stringify(item) : (item as string | number);
      return { name, number: index + 1, value: type in messages ? entriesOf(item as JsonObject, type) : scalar };
    });
  });
}

function varint(number: number): number[] {
  return number < 128 ? [number] : [(number & 127) | 128, ...varint(number >>> 7)];
}

function encode(entries: readonly Entry[]): number[] {
  return entries.flatMap(({ number, value }) => {
    if (typeof value === 'number') return [...varint(number << 3), ...varint(value)];
    const bytes = typeof value === 'string' ? utf8ToBytes(value) : encode(value);
    return [...varint((number << 3) | 2), ...varint(bytes.length), ...bytes];
  });
}

function print(entries: readonly Entry[], indent: string): string {
  const lines = entries.map(({ name, value }) =>
    Array.isArray(value) ? `${name} {\n${print(value, `${indent}  `)}${indent}}` : `${name}: ${JSON.stringify(value)}`,
  );
  return lines.map((line) => `${indent}${line}\n`).join('');
}

export function asProtobuf(graph: JsonObject): { bytes: Uint8Array; text: string } {
  const entries = entriesOf(graph, 'Graph');
  return { bytes: Uint8Array.from(encode(entries)), text: print(entries, '') };
}
