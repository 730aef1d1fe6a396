import { isObject, type Json } from '../../core/base/json.ts';
import { asOneText } from '../../core/base/message.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { Compiled } from '../../core/compiler/compiled.ts';
import { keyMask } from '../../core/records/summary.ts';
import type { Host } from '../host.ts';
import { notLoaded } from '../problems.ts';
import { chatRequest } from '../providers/device/send.ts';
import { withExamplesFitted } from '../providers/example-form.ts';
import { samplingOf } from '../providers/exchange.ts';
import { imageProblem, imagesLeftOut } from '../providers/images.ts';
import { loadSender } from '../providers/load.ts';
import { loadFacts } from '../providers/load-catalogue.ts';
import { fullModelName, parseModelName, providers } from '../providers/table.ts';
import { findTarget, isProblem } from '../providers/target.ts';
import { redact, secretsOf } from '../secrets.ts';
import { withOverrides, type Overrides } from './overrides.ts';
import { schemaOrTools } from './call-model.ts';
import type { Call } from './call-types.ts';
import { adaptationOf } from './reply-reuse.ts';

export interface HttpRequest {
  method: string;
  url: string;
  headers: Record<string, string>;
  body: Json;
}

/** What would leave: a request over HTTP, or for Echo, Copy and paste and the model on this device only text. */
export type ExactRequest = { model: string } & (HttpRequest | { text: string });

/** Has the provider's own package build the request, and takes it at the door. It sends nothing, and needs no key or stored model. */
export async function exactRequest(
  { model, messages, settings, schema, tools }: Omit<Call, 'why'>,
  host: Host,
  imageData = imagesLeftOut,
): Promise<ExactRequest | Problem> {
  const secrets = secretsOf(host.connections);
  const target = findTarget(model, (provider) => {
    const connection = host.connections(provider);
    const held = [parseModelName(fullModelName(model, host.connections))?.id ?? ''];
    const key = connection.key || providers[provider].kind === 'hosted' ? keyMask : undefined;
    return { ...connection, held, key, isUnchosen: false };
  });
  if (isProblem(target)) return target;
  const adapted = (await loadFacts(target))?.noSchemas ? undefined : adaptationOf({ schema }, target.name);
  const prompt = withExamplesFitted({
    messages,
    settings: samplingOf(settings),
    ...(adapted && { schema: adapted.schema }),
    tools,
  });
  if (target.provider === 'device')
    return { model: target.name, text: JSON.stringify(redact(chatRequest(prompt), secrets), null, 2) };
  if (!('protocol' in target)) return { model: target.name, text: redact(asOneText(messages), secrets) };

  let taken: HttpRequest | undefined;
  const take: typeof fetch = async (url, init) => {
    const headers = Object.fromEntries(new Headers(init?.headers));
    taken = { method: init?.method ?? 'GET', url: String(url), headers, body: JSON.parse(String(init?.body)) };
    return new Response(null, { status: 400 });
  };
  const send = await loadSender(target, { ...host, fetch: take }, imageData);
  await send(prompt, { write() {}, note() {} }, new AbortController().signal);
  return taken
    ? { model: target.name, ...redact(taken, secrets) }
    : (imageProblem(messages, imageData) ?? notLoaded(target.provider));
}

/** The same request, for a program that takes the reply whole. */
export function withoutStreaming(request: HttpRequest): HttpRequest {
  const fields = Object.entries(isObject(request.body) ? request.body : {});
  return {
    ...request,
    url: request.url.replace(/:streamGenerateContent\?alt=sse$/, ':generateContent'),
    body: Object.fromEntries(fields.filter(([name]) => name !== 'stream' && name !== 'stream_options')),
  };
}

/** The first call that a compiled prompt would make. */
export function firstCall(compiled: Compiled, model: string, adjustments: Overrides = {}): Omit<Call, 'why'> {
  const { messages, settings, schema, output, offered } = withOverrides(
    { ...compiled, ...compiled.focus },
    adjustments,
  );
  const tools = compiled.tools.filter(({ name }) => offered.includes(name));
  return { model, messages, settings, ...schemaOrTools(output.form === 'typed' ? schema : undefined, tools) };
}

export function printRequest(request: ExactRequest): string {
  if ('text' in request) return request.text;
  const headers = Object.entries(request.headers).map(([name, value]) => `${name}: ${value}`);
  return [`${request.method} ${request.url}`, ...headers, '', JSON.stringify(request.body, null, 2)].join('\n');
}
