import type { Compiled } from '../../core/compiler/compiled.ts';
import { keyMask } from '../../core/records/summary.ts';
import type { Overrides } from '../../runtime/call/overrides.ts';
import { exactRequest, firstCall, withoutStreaming } from '../../runtime/call/exact-request.ts';
import type { Host } from '../../runtime/host.ts';
import { parseModelName, providers, type Provider } from '../../runtime/providers/table.ts';
import type { Exported, NotExported, RequestFormat } from './formats.ts';
import { notesOf, requestLosses } from './losses.ts';
import { requestWriters, type PortableRequest } from './request.ts';

/** Those that only say who is asking. */
const ownHeaders = /^(user-agent|anthropic-dangerous-direct-browser-access)$/;

/** A prompt's first request, for another program to send: not streamed, and with a variable in place of the key. */
export async function exportRequest(
  format: RequestFormat,
  compiled: Compiled,
  named: string | undefined,
  host: Host,
  adjustments: Overrides,
): Promise<Exported | NotExported> {
  const error = compiled.diagnostics.find(({ severity }) => severity === 'error');
  if (error) return { problem: error.message };
  const providerOf = (name: string): Provider => providers[parseModelName(name)?.provider ?? 'openai'];
  const model = named && providerOf(named).protocol ? named : 'openai';
  const call = firstCall(compiled, model, adjustments);
  const built = compiled.messages.length ? await exactRequest(call, host) : { text: '' };
  if ('text' in built) return { problem: 'This sends nothing to a model.' };
  if (!('url' in built)) return { problem: built.message };

  const variable = providerOf(model).keyVariables?.[0] ?? 'API_KEY';
  const headers: PortableRequest['headers'] = {};
  for (const [name, value] of Object.entries(built.headers)) {
    if (ownHeaders.test(name)) continue;
    headers[name] = value.endsWith(keyMask) ? { prefix: value.slice(0, -keyMask.length), variable } : value;
  }
  const { url, body } = withoutStreaming(built);
  return {
    text: requestWriters[format]({ url, headers, body }),
    notes: notesOf([
      model !== named && `No provider is chosen, so this is the request for \`${built.model}\`.`,
      Object.values(headers).some((value) => typeof value !== 'string') && `The key is read from \`${variable}\`.`,
      ...requestLosses(compiled),
    ]),
  };
}
