import { isObject, tryJson } from '../../core/base/json.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { Host } from '../host.ts';
import * as problems from '../problems.ts';
import { redactError, secretsOf } from '../secrets.ts';
import { isLoopback } from './address.ts';
import type { Failure } from './exchange.ts';
import type { Endpoint } from './target.ts';

const longestQuote = 400;
const deepestNesting = 6;

/** Waiting does not help with these, though most come as a 429 or a 400. */
const outOfQuota =
  /insufficient_quota|credit balance|Arrearage|"quotaId":\s*"[^"]*PerDay|API calls \/ month|API usage limits|free-models-per-day/;

/** Finds the sentence in an error, which each server nests differently. */
export function sentenceIn(error: unknown, depth = 0): string | undefined {
  if (typeof error === 'string') return error;
  if (depth === deepestNesting) return undefined;
  if (Array.isArray(error)) return sentenceIn(error[0], depth + 1);
  if (!isObject(error)) return undefined;
  // OpenRouter says only "Provider returned error", and passes that provider's own error on beside it.
  const passedOn = isObject(error.metadata) ? error.metadata.raw : undefined;
  return (
    sentenceIn(typeof passedOn === 'string' ? parseBody(passedOn) : passedOn, depth + 1) ??
    sentenceIn(error.error ?? error.message ?? error.detail, depth + 1)
  );
}

function parseBody(body: string): unknown {
  const json = tryJson(body);
  return json !== undefined || body.trimStart().startsWith('<') ? json : body;
}

/** The server's own explanation, fit to store. Keys go before it is shortened, or half of one could stay. */
export function quoteServer(error: unknown, { key, baseUrl }: Endpoint, host: Host): string | undefined {
  const sentence = redactError(sentenceIn(error) ?? '', [...secretsOf(host.connections), key]);
  const text = sentence.replaceAll(new URL(baseUrl).host, '[address]').replace(/\s+/g, ' ').trim();
  return text.length > longestQuote ? `${text.slice(0, longestQuote)}…` : text || undefined;
}

export function quoteBody(body: string, from: Endpoint, host: Host): string | undefined {
  return quoteServer(parseBody(body), from, host);
}

/** From `Retry-After` (seconds or a date), OpenAI's finer header, or the delay that Google puts in the body. */
function requestedWait(headers: Headers, body: string, now: number): number | undefined {
  const after = headers.get('retry-after') ?? /"retryDelay":\s*"([\d.]+)s"/.exec(body)?.[1] ?? '';
  const readings = [
    parseFloat(headers.get('retry-after-ms') ?? ''),
    /^[\d.]+$/.test(after) ? Number(after) * 1000 : Math.max(0, Date.parse(after) - now),
  ];
  return readings.find((ms) => ms >= 0);
}

export interface ErrorResponse {
  status: number;
  headers: Headers;
  body: string;
}

/** Reads an answer that is not a success. Providers disagree on statuses, so the body has a say too. */
export function refusalFailure(
  { status, headers, body }: ErrorResponse,
  to: Endpoint & { id?: string },
  host: Host,
): Failure {
  const { provider, id } = to;
  const said = quoteBody(body, to, host);
  const mentions = (pattern: RegExp): boolean => pattern.test(body.slice(0, 4000));
  const lasting = (problem: Problem): Failure => ({ problem, said });

  // A browser shows a redirect that it did not follow as status 0.
  if (status < 400) return lasting(problems.redirected(provider));
  if (status === 402 || mentions(outOfQuota)) return lasting(problems.quota(provider, said));
  if (mentions(/Request too large for/)) return lasting(problems.beyondRateLimit(provider, said));
  const waitMs = requestedWait(headers, body, host.clock.now());
  if (status === 429) return { problem: problems.rateLimited(provider, waitMs, said), transient: true, waitMs, said };
  if (status < 500 && mentions(/CORS requests/)) return lasting(problems.browserForbidden(provider, said));
  if (
    status === 401 ||
    (status < 500 && mentions(/API_KEY_INVALID|(invalid|incorrect) api.key|api.key.{0,12}(invalid|not valid)/i))
  ) {
    return lasting(problems.wrongKey(provider, to.key !== '', said));
  }
  if (status < 500 && mentions(/"code":\s*"(content_filter|data_inspection_failed)"/))
    return lasting(problems.promptFiltered(provider, said));
  if (id && mentions(/(not|that) support tool/i)) return lasting(problems.noTools(`${provider}/${id}`, said));
  if (status === 403 || mentions(/matching your data policy/)) return lasting(problems.forbidden(provider, said));
  if (
    status === 413 ||
    mentions(/context.(length|size|window)|prompt is too long|too many tokens|input token count/i)
  ) {
    return lasting(problems.promptTooLong(said));
  }
  if (status >= 500 || status === 408)
    return { problem: problems.serverError(provider, status, said), transient: true, waitMs, said };
  const namesModel =
    status === 404
      ? /model|deployment/i
      : /model_not_found|(invalid|unknown|not a valid) model|model.{0,80}(not found|not exist)/i;
  if (id && said && mentions(namesModel)) return lasting(problems.unknownModel(provider, id, said));
  if (status === 404 || status === 405) return lasting(problems.wrongAddress(provider, said));
  return lasting(problems.badRequest(provider, status, said));
}

/** Such as `ECONNREFUSED`. The message beside it would give the address away. */
function systemCode(error: unknown, depth = 0): string | undefined {
  if (!isObject(error) || depth === deepestNesting) return undefined;
  return typeof error.code === 'string' ? error.code : systemCode(error.cause, depth + 1);
}

/** Explains a request that got no answer at all. */
export async function silenceFailure(
  error: unknown,
  { provider, baseUrl }: Endpoint,
  { page }: Host,
): Promise<Failure> {
  if (!page) return { problem: problems.unreachable(provider, systemCode(error)), transient: true };
  if (isLoopback(baseUrl)) {
    const denied = await page.isLoopbackDenied();
    // A page that is itself on loopback should need no permission, so there the denial is only the second guess.
    if (denied && !isLoopback(page.origin)) return { problem: problems.loopbackDenied() };
    return { problem: problems.originRefused(provider, page.origin, denied) };
  }
  if (page.isOffline()) return { problem: problems.offline(), transient: true };
  if (page.origin.startsWith('https:') && baseUrl.startsWith('http:'))
    return { problem: problems.insecureAddress(provider) };
  return { problem: problems.originRefused(provider, page.origin), transient: true };
}
