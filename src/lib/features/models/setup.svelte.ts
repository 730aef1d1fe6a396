import { pageHost } from '$lib/state/models/host.ts';
import { models } from '$lib/state/models/models.svelte.ts';
import type { Problem } from '../../../core/base/problem.ts';
import type { ProviderId } from '../../../core/base/settings.ts';
import { checkModel, type ModelCheck } from '../../../runtime/call/check-model.ts';
import type { Host } from '../../../runtime/host.ts';
import { notLoaded } from '../../../runtime/problems.ts';
import { readAddress } from '../../../runtime/providers/address.ts';
import { listModels } from '../../../runtime/providers/list.ts';
import { loadCatalogue } from '../../../runtime/providers/load-catalogue.ts';
import type { ModelInfo } from '../../../runtime/providers/model-info.ts';
import { freeModel } from '../../../runtime/providers/sign-in.ts';
import { providers } from '../../../runtime/providers/table.ts';
import { findEndpoint, isProblem } from '../../../runtime/providers/target.ts';
import type { PickerEdits } from './edits.svelte.ts';
import { signIn } from './sign-in.ts';

/** What came of the last thing that was asked of the provider. */
export type Report =
  | { state: 'busy' | 'good'; text: string }
  | { state: 'bad'; problem: Problem }
  | { state: 'checked'; check: ModelCheck };

/** One provider's form in the picker. Its list and its test use the address and key as they are typed. */
export class Setup {
  readonly provider: ProviderId;
  id = $state('');
  address = $state('');
  /** The address was edited while there was a key. */
  keyCleared = $state(false);
  listed = $state.raw<ModelInfo[]>([]);
  isLive = $state(false);
  report = $state.raw<Report>();

  /** Ends what is being asked, whose answer would be about settings that have since changed. */
  #asking?: AbortController;
  /** The person gave the model's name, now or before. */
  #isNamed = $state(false);
  readonly #edits: PickerEdits;

  constructor(edits: PickerEdits, provider: ProviderId, id?: string) {
    const { defaultModel = '', kind } = providers[provider];
    this.#edits = edits;
    this.provider = provider;
    this.id = id ?? edits.connection(provider).model ?? defaultModel;
    this.#isNamed = (id ?? edits.connection(provider).model) !== undefined;
    this.address = models.address(provider, edits.preferences) ?? '';
    if (kind === 'hosted') void this.#listKnown();
  }

  get name(): string {
    return providers[this.provider].kind === 'none' ? this.provider : `${this.provider}/${this.id.trim()}`;
  }

  get key(): string {
    return this.#edits.connection(this.provider).key ?? '';
  }

  get remember(): boolean {
    return this.#edits.isRemembered(this.provider);
  }

  get #host(): Host {
    return { ...pageHost(), connections: this.#edits.connection };
  }

  get hasAddress(): boolean {
    return readAddress(this.provider, this.address) !== undefined;
  }

  /** What is still needed to reach the provider. */
  get connectionLack(): string | undefined {
    if (!this.hasAddress) return 'Enter an address.';
    const endpoint = findEndpoint(this.provider, this.#edits.connection);
    if (!isProblem(endpoint)) return undefined;
    return endpoint.code !== 'no-key'
      ? endpoint.message
      : this.provider === 'openrouter'
        ? 'Sign in, or enter a key.'
        : 'Enter a key.';
  }

  /** What is still needed to run. */
  get lack(): string | undefined {
    if (providers[this.provider].kind === 'none') return undefined;
    if (this.provider === 'device')
      return models.held.some(({ id }) => id === this.id) ? undefined : 'Download a model, or choose a file.';
    if (this.provider === 'browser')
      return models.browserModel === 'available' ? undefined : 'It is not on this device.';
    return this.connectionLack ?? (this.id.trim() ? undefined : 'Name a model.');
  }

  get #isGuess(): boolean {
    const { kind, defaultModel } = providers[this.provider];
    return kind === 'server' && (this.id === '' || (this.id === defaultModel && !this.#isNamed));
  }

  /** No model was named, and the server can say which it has. */
  get mustAskServer(): boolean {
    return this.#isGuess && !this.isLive && !this.connectionLack;
  }

  setAddress(text: string): void {
    this.address = text;
    this.keyCleared ||= this.key !== '';
    const address = readAddress(this.provider, text);
    // What is not an address is not stored: it may hold a password.
    this.#edits.setAddress(this.provider, address === providers[this.provider].baseUrl ? undefined : address);
    this.dropReport();
  }

  setKey(key: string, remember = this.remember): void {
    this.keyCleared = false;
    this.#edits.setKey(this.provider, key, remember);
    this.dropReport();
  }

  setId(id: string): void {
    this.id = id;
    this.#isNamed = true;
    this.dropReport();
  }

  dropReport(): void {
    this.#asking?.abort();
    this.report = undefined;
  }

  list(): Promise<void> {
    return this.#ask('Asking for the list…', async (signal) => {
      const { provider } = this;
      const found = await listModels(provider, this.#host);
      if (isProblem(found)) return { state: 'bad', problem: found };
      const catalogue = await loadCatalogue().catch(() => undefined);
      if (signal.aborted) return undefined;
      this.listed = found.map((model) => catalogue?.withFacts(provider, model) ?? model);
      this.isLive = true;
      if (this.#isGuess && !found.some(({ id }) => id === this.id)) this.id = found[0]?.id ?? this.id;
      const text = found.length > 0 ? 'The list is up to date.' : 'The server answered, but lists no chat model.';
      return { state: 'good', text };
    });
  }

  test(): Promise<void> {
    return this.#ask('Trying text, a schema and a tool…', async (signal) => ({
      state: 'checked',
      check: await checkModel(this.name, this.#host, signal),
    }));
  }

  /** Leaves the page, which keeps the picker's changes. It comes back on a free model, unless another was chosen. */
  async signIn(): Promise<void> {
    const isUnchosen =
      !this.id.trim() || (this.id === providers.openrouter.defaultModel && !this.#edits.connection('openrouter').model);
    const { remember } = this;
    this.#edits.save();
    if (
      await signIn(
        isUnchosen ? `openrouter/${freeModel}` : this.name,
        readAddress('openrouter', this.address)!,
        remember,
      )
    )
      return;
    const message = 'This browser lets the page store nothing, so it could not find its way back. Paste a key instead.';
    this.report = { state: 'bad', problem: { code: 'sign-in', message } };
  }

  async #ask(waiting: string, ask: (signal: AbortSignal) => Promise<Report | undefined>): Promise<void> {
    this.dropReport();
    const { signal } = (this.#asking = new AbortController());
    this.report = { state: 'busy', text: waiting };
    const report = await ask(signal).catch((): Report => ({ state: 'bad', problem: notLoaded(this.provider) }));
    if (!signal.aborted) this.report = report;
  }

  async #listKnown(): Promise<void> {
    const known = (await loadCatalogue().catch(() => undefined))?.knownModels(this.provider, Date.now()) ?? [];
    if (!this.isLive) this.listed = known;
  }
}
