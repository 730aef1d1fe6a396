import type { Message } from 'dotprompt';
import { filesOf } from '../../src/core/base/files.ts';
import { compile } from '../../src/core/compiler/compile.ts';
import { engines } from '../../src/core/compiler/engines.ts';
import { importer } from '../../src/formats/import/dotprompt/importer.ts';
import { foreignOf, importForeign } from '../../src/formats/import/import-source.ts';

/** Dotprompt's messages as ours, without the white space at their ends. */
export function asOurs(messages: readonly Message[]) {
  return messages.map(({ role, content }) => ({
    role: role === 'model' ? 'assistant' : role,
    text: content
      .map((part) => part.text ?? '')
      .join('')
      .trim(),
  }));
}

/** Imports a `.prompt` file with the files around it, and compiles the result. */
export function imported(text: string, inputs = {}, around: Record<string, string> = {}) {
  const near = { read: (path: string) => around[path], list: () => Object.keys(around) };
  const result = importForeign(foreignOf(text, 'a.prompt', near), importer);
  const compiled = compile(result.source, {
    inputs,
    files: filesOf(new Map(Object.entries(result.files))),
    ...engines,
  });
  const messages = compiled.messages.map(({ role, text }) => ({ role, text: text.trim() }));
  const errors = compiled.diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message);
  return { ...result, compiled, messages, errors };
}
