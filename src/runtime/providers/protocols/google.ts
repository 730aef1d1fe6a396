import { createGoogleGenerativeAI } from '@ai-sdk/google';
import type { JsonObject } from '../../../core/base/json.ts';
import type { Reasoning } from '../fit-settings.ts';
import type { Prepare } from './protocol.ts';

function thinkingConfig({ level, isOff, effort, budget }: Reasoning): JsonObject {
  const amount: JsonObject =
    effort || budget === undefined
      ? { thinkingLevel: effort ?? (isOff ? 'minimal' : 'high') }
      : { thinkingBudget: budget };
  return level === 'none' ? amount : { includeThoughts: true, ...amount };
}

/** The SDK turns a tool's schema into Google's older form, in which Gemini 3 refuses a value that has no type. */
function withJsonSchemas(send: typeof fetch, schemas: ReadonlyMap<string, JsonObject>): typeof fetch {
  return (url, init) => {
    const body = JSON.parse(String(init?.body));
    for (const declared of body.tools?.[0]?.functionDeclarations ?? [])
      Object.assign(declared, { parameters: undefined, parametersJsonSchema: schemas.get(declared.name) });
    return send(url, { ...init, body: JSON.stringify(body) });
  };
}

export const prepare: Prepare = ({ target: { baseUrl, key, id }, settings: { reasoning }, tools, fetch }) => {
  // The id goes into the path, and a file must not be able to steer the key to another part of the API.
  const path = id
    .split('/')
    .map((part) => encodeURIComponent(part).replace(/^\.+$/, '_'))
    .join('/');
  const send = tools ? withJsonSchemas(fetch, new Map(tools.map(({ name, parameters }) => [name, parameters]))) : fetch;
  return {
    model: createGoogleGenerativeAI({ baseURL: baseUrl, apiKey: key, fetch: send })(path),
    options: { google: { ...(reasoning && { thinkingConfig: thinkingConfig(reasoning) }) } },
  };
};
