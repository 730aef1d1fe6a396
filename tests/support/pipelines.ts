import { compile, importSource, run, type RunOptions } from '../../src/api/index.ts';
import type { ModelServer } from './model-server.ts';

/** A foreign file as Parlance, compiled beside the files that it needs. */
export function imported(text: string, name = '', around: Record<string, string> = {}) {
  const result = importSource(text, name, around);
  const files = { ...around, ...result.files };
  const compiled = compile(result.source, { files });
  const errors = compiled.diagnostics.flatMap(({ severity, line, message }) =>
    severity === 'error' ? `${line}: ${message}` : [],
  );
  return { ...result, files, compiled, errors };
}

/** Runs it against the loopback model. */
export function runImported({ source, files }: ReturnType<typeof imported>, server: ModelServer, options?: RunOptions) {
  return run(source, {
    files,
    model: 'custom/m',
    baseUrl: server.address('custom'),
    env: {},
    save: async () => true,
    ...options,
  });
}
