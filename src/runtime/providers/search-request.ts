import type { JsonObject } from '../../core/base/json.ts';
import type { Usage } from '../../core/records/run.ts';
import type { Host } from '../host.ts';
import { guardedFetch } from './fetch.ts';
import type { Prepare } from './protocols/protocol.ts';
import { sdkFailure } from './sdk-failure.ts';
import type { RemoteTarget } from './target.ts';

const mostResults = 20;
const instruction =
  'Search the web for what the user gives you. Sum up what you find in a few short paragraphs, with figures and dates, and add nothing that the sources do not say.';

/** A tool that the provider runs itself, as its package in the SDK names it. */
export interface SearchTool {
  id: `${string}.${string}`;
  name: string;
  args: JsonObject;
}

export interface Found {
  summary: string;
  results: { title: string; url: string }[];
  usage?: Usage;
}

interface SearchRequest {
  query: string;
  tool: SearchTool;
  target: RemoteTarget;
  prepare: Prepare;
  host: Host;
  signal: AbortSignal;
}

export async function requestSearch(job: SearchRequest): Promise<Found> {
  const { query, tool, target, prepare, host, signal } = job;
  const send = guardedFetch(target, host);
  let response: Response | undefined;
  const { model, options } = prepare({
    target,
    settings: {},
    fetch: async (url, init) => (response = await send(url, init)),
  });
  const request = model.doGenerate({
    prompt: [
      { role: 'system', content: instruction },
      { role: 'user', content: [{ type: 'text', text: query }] },
    ],
    tools: [{ type: 'provider', ...tool }],
    providerOptions: options,
    abortSignal: signal,
  });
  const { content, usage, warnings } = await Promise.resolve(request).catch(async (error: unknown) => {
    throw new Error((await sdkFailure(error, response, target, host)).problem.message);
  });
  // The SDK leaves out a tool that the model lacks, and the reply would pass for a search.
  if (warnings.some((warning) => warning.type === 'unsupported' && /tool/.test(warning.feature)))
    throw new Error(`\`${target.name}\` cannot search the web. Choose a newer model.`);

  const titles = new Map<string, string>();
  for (const part of content) {
    if (part.type === 'source' && part.sourceType === 'url' && !titles.has(part.url))
      titles.set(part.url, part.title || part.url);
  }
  // What comes before the last search only announces it.
  const afterSearch = content.slice(content.findLastIndex(({ type }) => type === 'tool-result') + 1);
  const textOf = (parts: typeof content): string =>
    parts.flatMap((part) => (part.type === 'text' ? part.text : [])).join('');
  const summary = textOf(afterSearch).trim() || textOf(content).trim();
  if (titles.size === 0 && (!summary || content.some((part) => part.type === 'tool-result' && part.isError)))
    throw new Error("The provider's search failed, or gave nothing.");

  const [input = 0, output = 0] = [usage.inputTokens.total, usage.outputTokens.total];
  return {
    summary,
    results: [...titles].slice(0, mostResults).map(([url, title]) => ({ title, url })),
    ...((input > 0 || output > 0) && { usage: { input, output } }),
  };
}
