import { expose } from 'comlink';
import { check } from '../../core/compiler/check.ts';
import { compile } from '../../core/compiler/compile.ts';
import type { Compiled, Span } from '../../core/compiler/compiled.ts';
import type { Program } from '../../core/compiler/program.ts';
import type { Engines } from '../../core/compiler/render.ts';
import type { CaseResult } from '../../core/compiler/samples.ts';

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

let loaded: Engines = {};

/** Does the work again with an engine that it turns out to need. */
async function withEngines<T>(work: (engines: Engines) => T): Promise<T> {
  const needed = new Set<keyof Engines>();
  const result = work({
    regex() {
      needed.add('regex');
      return 'the page could not load what runs it';
    },
    checkReply() {
      needed.add('checkReply');
      return { fixes: [], problems: [] };
    },
    ...loaded,
  });
  if (!needed.size) return result;
  try {
    loaded = needed.has('checkReply')
      ? (await import('../../core/compiler/engines.ts')).engines
      : { regex: (await import('../../core/expression/re2.ts')).re2, ...loaded };
  } catch {
    return result;
  }
  return withEngines(work);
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
    const compiled = await withEngines((engines) => compile(source, { ...options, ...engines }));
    return { ...compiled, sourceMap: abridged(compiled.sourceMap) };
  },
  check: ({ source, ...options }: Source): Promise<Program> =>
    withEngines((engines) => check(source, { ...options, ...engines })),
  async cases(source: Source): Promise<CaseResult[]> {
    const [{ checkCase }, program] = await Promise.all([import('../../core/compiler/samples.ts'), api.check(source)]);
    return program.cases.map((each) => checkCase(program, each));
  },
  complete: async (source: string, offset: number) =>
    (await import('../../core/authoring/completion.ts')).complete(source, offset),
  hover: async (source: string, offset: number) =>
    (await import('../../core/authoring/hover.ts')).hover(source, offset),
};

export type CompileWorker = typeof api;

expose(api);
