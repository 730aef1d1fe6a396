import { expose } from 'comlink';
import { check } from '../../core/compiler/check.ts';
import { compile } from '../../core/compiler/compile.ts';
import type { Compiled, Span } from '../../core/compiler/compiled.ts';
import type { Program } from '../../core/compiler/program.ts';
import type { RegexEngine } from '../../core/expression/regex.ts';

export interface Source {
  source: string;
  path: string;
  files?: Record<string, string | Uint8Array>;
}

export interface CompileRequest extends Source {
  inputs: Record<string, unknown>;
}

/** The page unpacks every span on its own thread, and could never show more than these. */
const mostSpans = 50_000;

let engine: RegexEngine | undefined;

/** Does the work again with the regular expression engine, if it turns out to need it. */
async function withRegex<T>(work: (regex: RegexEngine) => T): Promise<T> {
  let needed = false;
  const result = work(
    engine ??
      (() => {
        needed = true;
        return 'the page could not load what runs it';
      }),
  );
  if (!needed) return result;
  engine = await import('../../core/expression/re2.ts').then(
    ({ re2 }) => re2,
    () => undefined,
  );
  return engine ? work(engine) : result;
}

function abridged(sourceMap: Span[][]): Span[][] {
  let room = mostSpans;
  return sourceMap.map((spans) => {
    const kept = Math.max(room, 1);
    room -= spans.length;
    return spans.length <= kept ? spans : [...spans.slice(0, kept - 1), { ...spans[kept - 1]!, to: spans.at(-1)!.to }];
  });
}

const api = {
  async compile({ source, ...options }: CompileRequest): Promise<Compiled> {
    const compiled = await withRegex((regex) => compile(source, { ...options, regex }));
    return { ...compiled, sourceMap: abridged(compiled.sourceMap) };
  },
  check: ({ source, ...options }: Source): Promise<Program> =>
    withRegex((regex) => check(source, { ...options, regex })),
  complete: async (source: string, offset: number) =>
    (await import('../../core/authoring/completion.ts')).complete(source, offset),
  hover: async (source: string, offset: number) =>
    (await import('../../core/authoring/hover.ts')).hover(source, offset),
};

export type CompileWorker = typeof api;

expose(api);
