import { isHiddenPath, readDocument, resolvePath, type Files } from '../../core/base/files.ts';
import type { Json, JsonObject } from '../../core/base/json.ts';
import { pathProblem } from '../../core/base/paths.ts';
import { normalizeSource } from '../../core/base/source.ts';
import { compile } from '../../core/compiler/compile.ts';
import type { BuiltinToolName } from '../../core/directives/tools.ts';
import type { RunContext } from '../context.ts';
import { Mutex } from '../mutex.ts';
import type { Outcome } from '../outcome.ts';
import { canSearch, searchWeb } from '../providers/search.ts';
import { valueText } from '../value-text.ts';
import { fetchText, refusalOfUrl } from './fetch.ts';
import type { CallSettings, ToolUse } from './tool.ts';

/** How one call of a tool is made. Without `run`, the person gives its result, which `fromAnswer` may reshape. */
export interface Backing {
  run?(signal: AbortSignal): Promise<Json> | Json;
  /** In place of `run`, for a tool that makes its own requests to a provider, and so sees to their count, approval and retries. */
  perform?(use: ToolUse, callSettings: CallSettings): Promise<Outcome>;
  fromAnswer?(text: string): Json;
  needsApproval?: boolean;
  /** To send it twice may do something twice. */
  mayHaveEffect?: boolean;
  /** It waits for the person, and so has no time limit. */
  waits?: true;
}

/** May throw, for arguments that it would never take. */
type Builtin = (args: JsonObject, context: RunContext, model?: string) => Backing;

const longestValue = 1_000_000;
/** Items that append side by side would otherwise each start from the same list. */
const storing = new Mutex();

function pathIn({ where }: RunContext, written: Json | undefined): string {
  const path = resolvePath(where.path, String(written));
  const problem = pathProblem(path) ?? (isHiddenPath(path) && 'It is hidden.');
  if (problem) throw new Error(`\`${String(written).slice(0, 200)}\` is no path in the workspace. ${problem}`);
  return path;
}

function textAt(path: string, text: ReturnType<Files['read']>): string | undefined {
  if (typeof text === 'object') throw new Error(`\`${path}\` cannot be read. ${text.problem}`);
  return text && normalizeSource(text);
}

export const builtins: Record<BuiltinToolName, Builtin> = {
  read: (args, context) => ({
    async run() {
      const path = pathIn(context, args.path);
      const { workspace } = context.where;
      // A web page is text too, and is given as it is written.
      const own = workspace.files.read(path);
      const text = textAt(
        path,
        typeof own === 'string' ? own : await workspace.settle(() => readDocument(workspace.files, path)),
      );
      if (text === undefined) throw new Error(`There is no file \`${path}\` in the workspace.`);
      return text;
    },
  }),
  save: ({ path: written, content = null }, context) => ({
    waits: true,
    async run(signal) {
      const path = pathIn(context, written);
      const after = typeof content === 'string' ? content : valueText(content, /\.csv$/i.test(path) ? 'csv' : 'json');
      const before = textAt(path, context.where.workspace.files.read(path));
      const { ask } = context.host;
      // A case writes no file, and is none the worse for it.
      if (before !== after && context.standIns) return { path, saved: false };
      if (before !== after && !(await ask.save?.({ path, before, after }, signal)))
        throw new Error(`The change to \`${path}\` was not accepted.`);
      return { path, saved: true };
    },
  }),
  fetch({ url }, { host }) {
    const refusal = refusalOfUrl(String(url));
    if (refusal) throw new Error(refusal);
    return { needsApproval: true, run: (signal) => fetchText(String(url), host, signal) };
  },
  search_web({ query }, { host, meter }, model) {
    if (!model || !canSearch(model)) return { fromAnswer: (summary) => ({ summary, results: [] }) };
    return {
      needsApproval: true,
      async run(signal) {
        const { summary, results, usage } = await searchWeb(String(query), model, host, signal);
        meter.settle(0, usage ? usage.input + usage.output : 0);
        return { summary, results };
      },
    };
  },
  retrieve: (_, context) => ({
    perform: async (use, callSettings) =>
      (await import('../retrieval/retrieve.ts')).retrieve(use, callSettings, context),
  }),
  calculate: ({ expression }) => ({
    run() {
      const { diagnostics, messages } = compile(
        `@var result = ${String(expression).replace(/\s+/g, ' ')}\n{{json(result)}}`,
      );
      const error = diagnostics.find(({ severity }) => severity === 'error');
      const result = Number(messages[0]?.text);
      if (error || !Number.isFinite(result)) throw new Error(error?.message ?? 'That gives no number.');
      return result;
    },
  }),
  ask: () => ({ fromAnswer: (text) => text }),
  store: ({ key, value = null, append }, { store, standIns }) => ({
    // Each try of a case begins with an empty store.
    mayHaveEffect: !!append && !standIns,
    run() {
      const keep = async (): Promise<Json> => {
        const earlier = append ? ((await store.get(String(key))) ?? []) : undefined;
        const kept = earlier === undefined ? value : [...(Array.isArray(earlier) ? earlier : [earlier]), value];
        if (JSON.stringify(kept).length > longestValue)
          throw new Error('A kept value holds at most a million characters.');
        await store.set(String(key), kept);
        return kept;
      };
      return storing.run(() => store.lock?.(String(key), keep) ?? keep());
    },
  }),
  transcribe: ({ path }, context) => ({
    perform: async (use, callSettings) =>
      (await import('../speech/tool.ts')).transcribeTool(pathIn(context, path), use, callSettings, context),
  }),
  recall: ({ key }, { store }) => ({ run: async () => (await store.get(String(key))) ?? null }),
};
