// What a generated module calls.

import { fromBase64 } from '../../core/base/base64.ts';
import type { Content } from '../../core/base/files.ts';
import type { PackedFile, PackedPrompt } from '../../core/compiler/packed.ts';
import type { RunResult } from '../../core/records/summary.ts';
import type { Unchecked } from '../partial.ts';
import type { RunOptions } from '../run-in.ts';
import { runSmall } from './run.ts';
import { smallWorkspace } from './workspace.ts';

export interface PromptOptions<Output> extends Omit<RunOptions, 'inputs' | 'path' | 'onPartial'> {
  /** Is given the value as far as it has come. No rule has seen it, and a repair starts it again. */
  onPartial?(partial: { unchecked: Unchecked<Output> }): void;
  /** Is given the run's usage, cost and warnings, whether or not it gave a value. */
  onResult?(result: RunResult): void;
}

/** A run that gave no value. */
export class PromptError extends Error {
  override name = 'PromptError';
  /** Such as `checks-failed`, `rate-limited` or `stopped`. */
  readonly code: string;

  constructor(readonly result: RunResult) {
    super(result.error?.message ?? 'The run was stopped.');
    this.code = result.error?.code ?? 'stopped';
  }
}

function contentOf({ text, base64 = '', extracted }: PackedFile): Content {
  const original = text ?? fromBase64(base64);
  return extracted === undefined ? original : { original, extracted };
}

/** `Output` is generated from the same source that the reply is checked against here. */
export async function runPacked<Output>(
  { path, files }: PackedPrompt,
  inputs: Record<string, unknown>,
  options?: PromptOptions<Output>,
): Promise<Output> {
  const all = { ...options, inputs, path } as RunOptions;
  const workspace = smallWorkspace(
    all,
    files.map((file) => [file.path, contentOf(file)]),
  );
  const result = await runSmall(workspace, files.find((file) => file.path === path)?.text ?? '', all);
  options?.onResult?.(result);
  if (!result.ok) throw new PromptError(result);
  return result.output as Output;
}
