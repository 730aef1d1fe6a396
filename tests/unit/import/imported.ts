import { expect } from 'vitest';
import { compile, importSource } from '../../../src/api/index.ts';

/** Imports a text, which must be of this format and compile with no error. */
export function imported(format: string, text: string, name = '', files: Record<string, string> = {}) {
  const result = importSource(text, name, files);
  expect(result.format).toBe(format);
  const compiled = compile(result.source, { files: result.files });
  const errors = compiled.diagnostics.filter(({ severity }) => severity === 'error');
  expect(errors, result.source).toEqual([]);
  const faultLines = result.notes.flatMap((note) => /^Line (\d+):/.exec(note)?.slice(1).map(Number) ?? []);
  return { ...result, compiled, faultLines, sent: compiled.messages.map((message) => message.text).join('\n') };
}
