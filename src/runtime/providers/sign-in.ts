// OpenRouter's OAuth with PKCE, which gives the person a key of their own and needs no server of ours.

import { toBase64url } from '@exodus/bytes/base64.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { randomBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { isObject, tryJson } from '../../core/base/json.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { Host } from '../host.ts';
import { unreadable } from '../problems.ts';
import { refusalFailure, silenceFailure } from './failure.ts';
import { guardedFetch } from './fetch.ts';
import type { Endpoint } from './target.ts';

const timeoutMs = 30_000;
const method = 'S256';

/** OpenRouter picks one of its free models that can take the request. */
export const freeModel = 'openrouter/free';

export function signInRefused(): Problem {
  return {
    code: 'sign-in',
    message: 'You were not signed in, as OpenRouter was not allowed to give a key. Sign in again, or paste one.',
  };
}

function codeRefused(): Problem {
  return {
    code: 'sign-in',
    message: 'OpenRouter did not accept this sign-in. It works once, and for ten minutes. Sign in again.',
  };
}

export function newVerifier(): string {
  return toBase64url(randomBytes(32));
}

export function authorizationUrl(baseUrl: string, back: string, verifier: string): string {
  const challenge = toBase64url(sha256(utf8ToBytes(verifier)));
  const query = new URLSearchParams({ callback_url: back, code_challenge: challenge, code_challenge_method: method });
  return new URL(`/auth?${query}`, baseUrl).href;
}

/** Gives the key. */
export async function exchangeCode(
  { baseUrl, code, verifier }: { baseUrl: string; code: string; verifier: string },
  host: Host,
): Promise<string | Problem> {
  const endpoint: Endpoint = { provider: 'openrouter', protocol: 'openrouter', baseUrl, key: '' };
  try {
    const response = await guardedFetch(endpoint, host)(`${baseUrl}/auth/keys`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ code, code_verifier: verifier, code_challenge_method: method }),
      signal: AbortSignal.timeout(timeoutMs),
    });
    const { ok, status, headers } = response;
    const body = await response.text();
    // Its guide gives 403 for a code that it does not know, and it has been seen to answer 400.
    if (status === 400 || status === 403) return codeRefused();
    if (!ok) return refusalFailure({ status, headers, body }, endpoint, host).problem;
    const answer = tryJson(body);
    return isObject(answer) && typeof answer.key === 'string' && answer.key ? answer.key : unreadable('openrouter');
  } catch (error) {
    return (await silenceFailure(error, endpoint, host)).problem;
  }
}
