// The value of a reply while it arrives.

import type { Json } from '../core/base/json.ts';
import type { Program } from '../core/compiler/program.ts';
import { readPartial } from '../core/contract/read/read-partial.ts';
import { isData } from '../core/types/output.ts';
import { fittingPart } from '../core/types/partial.ts';
import { alternatives } from '../core/types/type.ts';
import { withoutWrapper } from '../runtime/providers/schema-dialect.ts';
import type { Listeners } from '../runtime/recorder.ts';

/** A value that is still arriving: any field may be missing, and a choice may be half written. */
export type Unchecked<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends boolean
      ? boolean
      : Value extends readonly (infer Item)[]
        ? Unchecked<Item>[]
        : Value extends object
          ? { [Key in keyof Value]?: Unchecked<Value[Key]> }
          : Value;

/** The whole reply is read each time, so a long one is read only when it has grown by this share. */
const leastGrowth = 0.02;

/** The caller's listeners, which then also feed `onPartial`. The replies of tasks and judges are not the value. */
export function withPartials(
  { onEvent, onProgress, onPartial }: Listeners & { onPartial?(partial: { unchecked: Json }): void },
  { main: { output }, types }: Program,
): Listeners {
  if (!onPartial) return { onEvent, onProgress };
  const isText = !isData(output.form);
  const isBareText = alternatives(output.type, types).every(({ kind }) => kind === 'string');
  let reply: { call: number; schema?: Json; text: string; readTo: number; last?: string } | undefined;

  function read(): void {
    if (!reply || reply.readTo === reply.text.length) return;
    const { text, schema } = reply;
    reply.readTo = text.length;
    if (isText || (isBareText && !schema)) return onPartial!({ unchecked: text });
    const soFar = readPartial(text);
    const unchecked = fittingPart(soFar === undefined ? soFar : withoutWrapper(soFar, schema), output.type, types);
    if (unchecked !== undefined && reply.last !== (reply.last = JSON.stringify(unchecked))) onPartial!({ unchecked });
  }

  return {
    onEvent(event) {
      if (event.type === 'request' && event.scope.length === 0)
        reply = { call: event.call, schema: event.schema, text: '', readTo: 0 };
      if (event.type === 'reply' && event.call === reply?.call) read();
      onEvent?.(event);
    },
    onProgress(progress) {
      if (progress.type === 'delta' && progress.part === 'text' && progress.call === reply?.call) {
        reply.text += progress.text;
        if (isText || reply.text.length >= reply.readTo * (1 + leastGrowth)) read();
      }
      onProgress?.(progress);
    },
  };
}
