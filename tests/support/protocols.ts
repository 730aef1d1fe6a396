// What each provider's streaming API sends, event by event.

export interface Speech {
  reasoning: string[];
  text: string[];
  finish: 'stop' | 'length' | 'filtered';
  /** Tools that it calls after its text. Where a provider signs a turn, the signature is `signed`. */
  calls?: { name: string; args: object | string }[];
  /** How many tokens of the prompt a server like OpenAI's says that it read. */
  read?: number;
}

export interface Stream {
  /** All that comes before the reply is complete. */
  content: object[];
  ending: (object | '[DONE]')[];
  /** An error in mid-stream. */
  error: (message: string) => object;
  /** Whether each event is named by an `event:` line. */
  named?: boolean;
}

const written = (args: object | string) => (typeof args === 'string' ? args : JSON.stringify(args));
const functionCall = ({ name, args }: Speech['calls'][number], index: number) => ({
  id: `call_${index}`,
  type: 'function',
  function: { name, arguments: written(args) },
});

export const usage = { input: 1000, output: 200 };

function compatible({ reasoning, text, finish, calls = [], read = usage.input }: Speech): Stream {
  const chunk = (choices: object[]) => ({ id: 'c1', object: 'chat.completion.chunk', created: 1, model: 'm', choices });
  const delta = (delta: object) => chunk([{ index: 0, delta, finish_reason: null }]);
  return {
    content: [
      delta({ role: 'assistant', content: '' }),
      ...reasoning.map((piece) => delta({ reasoning_content: piece })),
      ...text.map((content) => delta({ content })),
      ...calls.map((call, index) => delta({ tool_calls: [{ index, ...functionCall(call, index) }] })),
    ],
    ending: [
      chunk([
        {
          index: 0,
          delta: {},
          finish_reason: calls.length ? 'tool_calls' : finish === 'filtered' ? 'content_filter' : finish,
        },
      ]),
      {
        ...chunk([]),
        usage: { prompt_tokens: read, completion_tokens: usage.output, total_tokens: read + usage.output },
      },
      '[DONE]',
    ],
    error: (message) => ({ error: { message, type: 'server_error' } }),
  };
}

/** The same chunks, with other names for reasoning and usage. */
function dialectOf(change: (chunk) => object) {
  return (speech: Speech): Stream => {
    const stream = compatible(speech);
    const changed = (chunk) =>
      chunk === '[DONE]'
        ? chunk
        : change(JSON.parse(JSON.stringify(chunk).replace('"reasoning_content"', '"reasoning"')));
    return { ...stream, content: stream.content.map(changed), ending: stream.ending.map(changed) };
  };
}

const groq = dialectOf(({ usage, ...chunk }) => ({ ...chunk, ...(usage && { x_groq: { usage } }) }));

const openrouter = dialectOf((chunk) => {
  const delta = chunk.choices[0]?.delta;
  if (delta?.tool_calls?.[0].index === 0)
    delta.reasoning_details = [{ type: 'reasoning.encrypted', data: 'signed', format: 'google-gemini-v1' }];
  return chunk.usage ? { ...chunk, usage: { ...chunk.usage, total_tokens: 1200 } } : chunk;
});

function openai({ reasoning, text, finish, calls = [] }: Speech): Stream {
  const thought = { type: 'reasoning', id: 'rs_1' };
  const message = { type: 'message', id: 'msg_1', role: 'assistant' };
  const summary = { item_id: thought.id, output_index: 0, summary_index: 0 };
  const reason = { stop: null, length: 'max_output_tokens', filtered: 'content_filter' }[finish];
  const thinking = [
    { type: 'response.output_item.added', output_index: 0, item: thought },
    { type: 'response.reasoning_summary_part.added', ...summary },
    ...reasoning.map((delta) => ({ type: 'response.reasoning_summary_text.delta', ...summary, delta })),
    { type: 'response.reasoning_summary_part.done', ...summary },
    { type: 'response.output_item.done', output_index: 0, item: thought },
  ];
  return {
    named: true,
    content: [
      { type: 'response.created', response: { id: 'resp_1', created_at: 1, model: 'm' } },
      ...(reasoning.length > 0 ? thinking : []),
      { type: 'response.output_item.added', output_index: 1, item: message },
      ...text.map((delta) => ({ type: 'response.output_text.delta', item_id: message.id, output_index: 1, delta })),
    ],
    ending: [
      { type: 'response.output_item.done', output_index: 1, item: message },
      ...calls.flatMap(({ name, args }, index) => {
        const item = {
          type: 'function_call',
          id: `fc_${index}`,
          call_id: `call_${index}`,
          name,
          arguments: written(args),
          status: 'completed',
        };
        return ['added', 'done'].map((stage) => ({
          type: `response.output_item.${stage}`,
          output_index: 2 + index,
          item,
        }));
      }),
      {
        type: reason ? 'response.incomplete' : 'response.completed',
        response: {
          incomplete_details: reason && { reason },
          usage: { input_tokens: usage.input, output_tokens: usage.output },
        },
      },
    ],
    error: (message) => ({ type: 'error', sequence_number: 9, code: 'server_error', message, param: null }),
  };
}

function anthropic({ reasoning, text, finish, calls = [] }: Speech): Stream {
  const index = reasoning.length > 0 ? 1 : 0;
  const thinking = [
    { type: 'content_block_start', index: 0, content_block: { type: 'thinking', thinking: '' } },
    ...reasoning.map((thinking) => ({
      type: 'content_block_delta',
      index: 0,
      delta: { type: 'thinking_delta', thinking },
    })),
    { type: 'content_block_delta', index: 0, delta: { type: 'signature_delta', signature: 'signed' } },
    { type: 'content_block_stop', index: 0 },
  ];
  const stop_reason = { stop: calls.length ? 'tool_use' : 'end_turn', length: 'max_tokens', filtered: 'refusal' }[
    finish
  ];
  return {
    named: true,
    content: [
      {
        type: 'message_start',
        message: { id: 'msg_1', model: 'm', role: 'assistant', usage: { input_tokens: usage.input } },
      },
      ...(index ? thinking : []),
      { type: 'content_block_start', index, content_block: { type: 'text', text: '' } },
      { type: 'ping' },
      ...text.map((text) => ({ type: 'content_block_delta', index, delta: { type: 'text_delta', text } })),
    ],
    ending: [
      { type: 'content_block_stop', index },
      ...calls.flatMap(({ name, args }, place) => [
        {
          type: 'content_block_start',
          index: 2 + place,
          content_block: { type: 'tool_use', id: `call_${place}`, name, input: {} },
        },
        {
          type: 'content_block_delta',
          index: 2 + place,
          delta: { type: 'input_json_delta', partial_json: written(args) },
        },
        { type: 'content_block_stop', index: 2 + place },
      ]),
      { type: 'message_delta', delta: { stop_reason, stop_sequence: null }, usage: { output_tokens: usage.output } },
      { type: 'message_stop' },
    ],
    error: (message) => ({ type: 'error', error: { type: 'overloaded_error', message } }),
  };
}

function google({ reasoning, text, finish, calls = [] }: Speech): Stream {
  const candidate = (part: object, more = {}) => ({
    candidates: [{ content: { role: 'model', parts: [part] }, ...more }],
  });
  const finishReason = { stop: 'STOP', length: 'MAX_TOKENS', filtered: 'SAFETY' }[finish];
  return {
    content: [
      ...reasoning.map((text) => candidate({ text, thought: true })),
      ...text.map((text) => candidate({ text })),
      ...calls.map((call) => candidate({ functionCall: call, thoughtSignature: 'signed' })),
    ],
    ending: [
      {
        ...candidate({ text: '' }, { finishReason }),
        usageMetadata: { promptTokenCount: usage.input, candidatesTokenCount: usage.output },
      },
    ],
    error: (message) => ({ error: { code: 503, message, status: 'UNAVAILABLE' } }),
  };
}

function cohere({ reasoning, text, finish, calls = [] }: Speech): Stream {
  const index = reasoning.length > 0 ? 1 : 0;
  const event = (type: string, index: number, content: object) => ({ type, index, delta: { message: { content } } });
  const thinking = [
    event('content-start', 0, { type: 'thinking', thinking: '' }),
    ...reasoning.map((thinking) => event('content-delta', 0, { thinking })),
    { type: 'content-end', index: 0 },
  ];
  const tokens = { input_tokens: usage.input, output_tokens: usage.output };
  const end = (delta: object) => ({
    type: 'message-end',
    delta: { ...delta, usage: { billed_units: tokens, tokens } },
  });
  return {
    named: true,
    content: [
      { type: 'message-start', id: 'm1' },
      ...(index ? thinking : []),
      event('content-start', index, { type: 'text', text: '' }),
      ...text.map((text) => event('content-delta', index, { text })),
    ],
    ending: [
      { type: 'content-end', index },
      ...calls.flatMap((call, place) => [
        { type: 'tool-call-start', delta: { message: { tool_calls: functionCall(call, place) } } },
        { type: 'tool-call-end' },
      ]),
      end({ finish_reason: calls.length ? 'TOOL_CALL' : finish === 'length' ? 'MAX_TOKENS' : 'COMPLETE' }),
    ],
    error: (error) => end({ finish_reason: 'ERROR', error }),
  };
}

/** The protocol that is spoken at a path. */
export function protocolAt(path: string): ((speech: Speech) => Stream) | undefined {
  if (path === '/groq/v1/chat/completions') return groq;
  if (path === '/api/v1/chat/completions') return openrouter;
  if (path.endsWith('/v1/chat/completions')) return compatible;
  if (path.endsWith('/v1/responses')) return openai;
  if (path === '/v1/messages') return anthropic;
  if (/^\/v1beta\/models\/[^/]+:streamGenerateContent$/.test(path)) return google;
  return path === '/v2/chat' ? cohere : undefined;
}

/** The list of models at a URL, in the form of the provider that would be asked in that way. */
export function modelListAt({ pathname, searchParams }: URL): object | undefined {
  if (pathname === '/v1beta/models') {
    return {
      models: [
        { name: 'models/listed-chat', inputTokenLimit: 32_000, supportedGenerationMethods: ['generateContent'] },
        { name: 'models/aqa', supportedGenerationMethods: ['generateAnswer'] },
      ],
    };
  }
  if (!pathname.endsWith('/v1/models')) return undefined;
  if (searchParams.has('endpoint')) return { models: [{ name: 'listed-chat', context_length: 32_000 }] };
  if (searchParams.has('limit')) return { data: [{ type: 'model', id: 'listed-chat', max_input_tokens: 32_000 }] };
  return { object: 'list', data: [{ id: 'listed-chat', context_length: 32_000 }, { id: 'text-embedding-3-small' }] };
}
