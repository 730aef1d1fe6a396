// "Sign in with OpenRouter", and the picker's opening again after any round trip.

import { pageHost } from '$lib/state/models/host.ts';
import { models } from '$lib/state/models/models.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import type { Problem } from '../../../core/base/problem.ts';
import { authorizationUrl, exchangeCode, newVerifier, signInRefused } from '../../../runtime/providers/sign-in.ts';
import { comeBack, leave, type Trip } from './round-trip.ts';

/** Says whether the page is on its way. It cannot leave if the browser gives it nowhere to note the way back. */
export function signIn(model: string, baseUrl: string, remember: boolean): Promise<boolean> {
  const verifier = newVerifier();
  return leave({ model, signIn: { verifier, baseUrl, remember } }, (back) => authorizationUrl(baseUrl, back, verifier));
}

async function keepKey(
  { verifier, baseUrl, remember }: NonNullable<Trip['signIn']>,
  code?: string,
): Promise<Problem | undefined> {
  const key = code ? await exchangeCode({ baseUrl, code, verifier }, pageHost()) : signInRefused();
  if (typeof key !== 'string') return key;
  // For the address that gave it, whatever another tab has made of the connection meanwhile.
  models.keyring.set({ connectionId: 'openrouter', origin: new URL(baseUrl).origin, key }, remember);
  return undefined;
}

/** To be called before the page opens what its address names. What it gives is to be called once the page is usable. */
export function takeReturn(): (() => Promise<unknown>) | undefined {
  const { trip, code } = comeBack() ?? {};
  if (!trip) {
    const warn = async (): Promise<void> =>
      notices.show('This address came with a sign-in that was not started in this tab, so it was ignored.', {
        tone: 'bad',
      });
    return code ? warn : undefined;
  }
  return async () => {
    await models.load();
    const problem = trip.signIn && (await keepKey(trip.signIn, code));
    return models.pick({ model: trip.model, problem, listsLive: !!trip.signIn && !problem });
  };
}
