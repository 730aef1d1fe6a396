import { expect, vi } from 'vitest';
import { canSearch, searchWeb } from '../../../src/runtime/providers/search.ts';
import { never } from '../../support/model-server.ts';
import { key, test } from '../runtime/rig.ts';

const source = { title: 'Tides', url: 'https://example.com/tides' };
const text = 'High at noon.';
const cited = { type: 'url_citation', start_index: 0, end_index: 4, ...source };

/** For each model: the tool as its provider must be sent it, and an answer in that provider's form. */
const searches = {
  'openai/gpt-4o-mini': {
    tool: { type: 'web_search' },
    body: {
      id: 'r',
      output: [
        { type: 'web_search_call', id: 's', status: 'completed', action: { type: 'search', query: 'tides' } },
        {
          type: 'message',
          role: 'assistant',
          id: 'm',
          content: [{ type: 'output_text', text, annotations: [cited, cited] }],
        },
      ],
      usage: { input_tokens: 30, output_tokens: 5 },
    },
  },
  'anthropic/claude-haiku-4-5': {
    tool: { type: 'web_search_20250305', name: 'web_search', max_uses: 3 },
    body: {
      type: 'message',
      content: [
        { type: 'text', text: 'I will search.' },
        { type: 'server_tool_use', id: 's', name: 'web_search', input: { query: 'tides' } },
        {
          type: 'web_search_tool_result',
          tool_use_id: 's',
          content: [{ type: 'web_search_result', encrypted_content: 'x', ...source }],
        },
        { type: 'text', text },
      ],
      stop_reason: 'end_turn',
      usage: { input_tokens: 30, output_tokens: 5 },
    },
  },
  'google/gemini-2.5-flash': {
    tool: { googleSearch: {} },
    body: {
      candidates: [
        {
          content: { parts: [{ text }] },
          finishReason: 'STOP',
          groundingMetadata: { groundingChunks: [{ web: { uri: source.url, title: source.title } }] },
        },
      ],
      usageMetadata: { promptTokenCount: 30, candidatesTokenCount: 5 },
    },
  },
};

test.for(Object.entries(searches))('%s searches with its own tool', async ([model, { tool, body }], { rig }) => {
  rig.server.answer({ status: 200, body });
  expect(canSearch(model)).toBe(true);
  expect(await searchWeb('tides', model, rig.host, rig.stop.signal)).toEqual({
    summary: text,
    results: [source],
    usage: { input: 30, output: 5 },
  });
  expect(rig.sent.body.tools).toEqual([tool]);
});

test.for(Object.keys(searches))('a refusal by %s holds no key', async (model, { rig }) => {
  rig.server.answer({ status: 400, body: { error: { message: `No search for ${key}` } } });
  await expect(searchWeb('tides', model, rig.host, rig.stop.signal)).rejects.toThrow('No search for [key hidden]');
});

test('a model with no search is refused, and Stop ends a search', async ({ rig }) => {
  expect(['custom/m', 'echo', 'nobody/x'].filter(canSearch)).toEqual([]);
  await expect(searchWeb('tides', 'custom/m', rig.host, rig.stop.signal)).rejects.toThrow('cannot search the web');
  expect(rig.server.requests).toEqual([]);

  rig.server.answer({ text: ['…'], hold: never });
  const search = searchWeb('tides', 'openai/gpt-4o-mini', rig.host, rig.stop.signal);
  await vi.waitUntil(() => rig.sent, 10_000);
  rig.stop.abort();
  await expect(search).rejects.toThrow('It was stopped.');
  await rig.sent.closed;
});
