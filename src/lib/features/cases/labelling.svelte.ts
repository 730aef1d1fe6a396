// Writes the person's labels into the case's file, one at a time, and takes them back.

import { compilation } from '$lib/state/compilation.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { undoable } from '$lib/state/workspace/changes.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { compiler } from '$lib/worker/client.ts';
import { isObject, own, type Json, type JsonObject } from '../../../core/base/json.ts';
import { Refusal } from '../../../core/base/refusal.ts';
import type { AnswerField, Label } from '../../../core/cases/label.ts';
import type { Trial } from '../../../core/records/suite.ts';
import type { Row } from './rows.ts';

/** What a reply gave for each field. Undefined if it failed its checks, and so gave none. */
export function answersOf({ expectations, value }: Trial, fields: readonly AnswerField[]): JsonObject | undefined {
  const given = (field: string): Json | undefined => {
    const compared = expectations.findLast(({ compared }) => compared?.field === field)?.compared;
    if (compared) return compared.got;
    if (field === 'output') return typeof value === 'string' ? value.trim() : value;
    return isObject(value) ? own(value, field) : undefined;
  };
  const answers = fields.map(({ field }) => [field, given(field)] as const);
  const isWhole = answers.length > 0 && answers.every(([, answer]) => answer !== undefined);
  return isWhole ? (Object.fromEntries(answers) as JsonObject) : undefined;
}

export class Labelling {
  /** What was written, the latest last. */
  done = $state.raw<{ id: string; said: string; undo(): void }[]>([]);
  /** Keys come faster than files change, and each label must start from the one before. */
  #queue: Promise<unknown> = Promise.resolve();

  write({ id, title }: Row, label: Label, verb: string): void {
    const [{ workspace }, path] = [session, compilation.job?.path ?? ''];
    this.#enqueue(async () => {
      const before = Object.fromEntries(workspace.files.map((file) => [file.path, file.content]));
      const texts = await compiler.ask('label', workspace.sourceAt(path), id, label);
      if (typeof texts === 'string') throw new Refusal(texts);
      const isSame = (each: string): boolean => workspace.fileAt(each)?.content === (own(before, each) ?? null);
      if (workspace !== session.workspace || ![...texts.keys()].every(isSame))
        throw new Refusal('The label was not written, as its file changed meanwhile or is not in this workspace.');
      const undo = undoable(
        () =>
          texts.forEach((text, each) => text === own(before, each) || workspace.edit(workspace.fileAt(each)!, text)),
        () => (this.done = this.done.slice(0, -1)),
      );
      if (undo) this.done = [...this.done, { id, said: `${verb}: ${title}`, undo }];
    });
  }

  /** `onundo` is given the id of the case. */
  undo(onundo: (id: string) => void): void {
    this.#enqueue(() => {
      const last = this.done.at(-1);
      last?.undo();
      if (last) onundo(last.id);
    });
  }

  #enqueue(work: () => unknown): void {
    this.#queue = this.#queue.then(work).catch((error) => notices.fail('The label was not written.', error));
  }
}
