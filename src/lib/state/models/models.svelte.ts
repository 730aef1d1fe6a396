import type { HeldModel } from '$lib/storage/device-models.ts';
import { storage } from '$lib/storage/load.ts';
import { own } from '../../../core/base/json.ts';
import type { Problem } from '../../../core/base/problem.ts';
import { providerIds, type ModelSettings, type ProviderId } from '../../../core/base/settings.ts';
import {
  defaultCacheHours,
  defaultCap,
  type Cap,
  type ConnectionSettings,
  type ModelPreferences,
} from '../../../core/records/settings.ts';
import { chooseModel, modelChain, type ModelOptions } from '../../../runtime/call/choose-model.ts';
import type { Connection } from '../../../runtime/host.ts';
import { readAddress } from '../../../runtime/providers/address.ts';
import { fullModelName, parseModelName, providers } from '../../../runtime/providers/table.ts';
import { compilation } from '../compilation.svelte.ts';
import { notices } from '../notices.svelte.ts';
import { session } from '../workspace/session.svelte.ts';
import { browserModelState } from './browser.ts';
import { keyring } from './keys.svelte.ts';

export interface PickerOptions {
  /** The model to open on, if not the one in use. */
  model?: string;
  /** A run is waiting for the choice. */
  beforeRun?: boolean;
  /** It asks the provider for its models at once. */
  listsLive?: boolean;
  /** What went wrong with a sign-in. */
  problem?: Problem;
  /** Shows a reply that needs no model, if the prompt has one. */
  showSample?: () => void;
}

/** A dialog about models. `close` says whether the person went ahead. */
export type ModelDialog = { close(agreed: boolean): void } & (
  ({ name: 'picker' } & PickerOptions) | { name: 'consent' }
);

/** A model's name as the page shows it. */
export function modelLabel(name: string): string {
  const parsed = parseModelName(name);
  if (!parsed) return name;
  const id = parsed.id === 'default' ? undefined : parsed.id?.split(/[/\\]/).at(-1);
  return id || providers[parsed.provider].label;
}

export function withConnection(
  { connections, ...rest }: ModelPreferences,
  provider: ProviderId,
  change: ConnectionSettings,
): ModelPreferences {
  return { ...rest, connections: { ...connections, [provider]: { ...connections[provider], ...change } } };
}

/** Which model a run would use, and how each provider is reached. */
class Models {
  dialog = $state.raw<ModelDialog>();
  preferences = $state.raw<ModelPreferences>({ connections: {} });
  readonly keyring = keyring;
  /** The models that are stored on this device. */
  held = $state.raw<HeldModel[]>([]);
  browserModel = $state<Availability>('unavailable');
  /** What keeps such a model from beginning its reply. */
  preparing = $state<string>();

  /** A choice made against one file's `@model`. It lapses when that line changes. */
  #override = $state.raw<{ fileId?: string; against: string; model: string }>();
  #loading?: Promise<unknown>;
  #saving: Promise<void> = Promise.resolve();

  /** What the open file's `@model` says. */
  readonly fileModel = $derived(compilation.result?.settings.model);

  readonly choice = $derived.by(() => {
    const override = this.#override;
    const applies = override?.fileId === session.workspace.prompt?.id && override?.against === this.fileModel;
    const named = { model: applies ? override?.model : undefined, defaultModel: this.preferences.model };
    const choice = chooseModel(named, { model: this.fileModel });
    return choice && { ...choice, model: fullModelName(choice.model, (id) => this.connection(id)) };
  });

  /** Only a choice made against the file's `@model` also beats that of a task. */
  readonly options: ModelOptions = $derived.by(() => ({
    [this.choice?.source === 'run' ? 'model' : 'defaultModel']: this.choice?.model,
    profile: this.profile,
  }));

  /** The chosen model, then the file's fallbacks. */
  readonly chain = $derived(
    this.choice
      ? modelChain(this.choice.model, compilation.result?.settings.fallbacks, (id) => this.connection(id))
      : [],
  );

  get cap(): Cap {
    return this.preferences.cap ?? defaultCap;
  }

  get cacheHours(): number {
    return this.preferences.cacheHours ?? defaultCacheHours;
  }

  /** The settings of the profile in use. */
  get profile(): ModelSettings | undefined {
    return own(this.preferences.profiles ?? {}, this.preferences.profile ?? '');
  }

  async load(): Promise<void> {
    this.#loading ??= Promise.all([this.readPreferences(), this.readHeld(), this.keyring.load()]).catch((error) =>
      notices.fail('Your model settings could not be read.', error),
    );
    await this.#loading;
  }

  /** The address in use, if there is a valid one. */
  address(provider: ProviderId, preferences = this.preferences): string | undefined {
    return readAddress(provider, preferences.connections[provider]?.baseUrl ?? providers[provider].baseUrl ?? '');
  }

  connection(provider: ProviderId, preferences = this.preferences): Connection {
    const settings = preferences.connections[provider];
    if (provider === 'browser') return { held: this.browserModel === 'available' ? ['default'] : [] };
    if (provider !== 'device')
      return { ...settings, key: this.keyring.keyFor(provider, this.#origin(provider, preferences)) };
    const held = this.held.map(({ id }) => id);
    return { model: held.find((id) => id === settings?.model) ?? held[0], held };
  }

  /** Every key that the page holds, so that Share can warn of one in the text. */
  keys(): string[] {
    return this.keyring.all();
  }

  /** Names for completion after `@model`. */
  async names(): Promise<string[]> {
    const { knownModels } = await import('../../../runtime/providers/catalogue.ts');
    const names = providerIds.flatMap((provider) => [
      fullModelName(provider, (id) => this.connection(id)),
      ...knownModels(provider, Date.now()).map(({ id }) => `${provider}/${id}`),
    ]);
    return names.filter((name, index) => names.indexOf(name) === index);
  }

  /** Opens the picker, on `model` if one is given, and says whether one was chosen. */
  async pick(options: PickerOptions = {}): Promise<boolean> {
    await this.load();
    return this.#open((close) => ({ name: 'picker', ...options, close }));
  }

  /** Shows what someone else's prompt would call, and says whether the person agreed. */
  askConsent(): Promise<boolean> {
    return this.#open((close) => ({ name: 'consent', close }));
  }

  /** Makes this the model of the next run: the person's default, or in a file that names its own, an override. */
  use(model: string): void {
    const { provider, id } = parseModelName(model) ?? {};
    if (provider && id) this.change((preferences) => withConnection(preferences, provider, { model: id }));
    const against = this.fileModel;
    const differs = against !== undefined && fullModelName(against, (id) => this.connection(id)) !== model;
    this.#override = differs ? { fileId: session.workspace.prompt?.id, against, model } : undefined;
    this.change((preferences) => ({ ...preferences, model: against ? (preferences.model ?? model) : model }));
  }

  useFileModel(): void {
    this.#override = undefined;
  }

  /** For the provider's present address. An empty key removes the one that it had. */
  setKey(provider: ProviderId, key: string, remember: boolean): void {
    const origin = this.#origin(provider);
    if (origin) this.keyring.set({ connectionId: provider, origin, key }, remember);
    else this.keyring.forget(provider);
  }

  #origin(provider: ProviderId, preferences = this.preferences): string | undefined {
    return this.address(provider, preferences)?.split('/', 3).join('/');
  }

  #open(dialog: (close: (agreed: boolean) => void) => ModelDialog): Promise<boolean> {
    this.dialog?.close(false);
    return new Promise((resolve) => {
      const opened = dialog((agreed) => {
        if (this.dialog === opened) this.dialog = undefined;
        resolve(agreed);
      });
      this.dialog = opened;
    });
  }

  /** Settles once each change so far is stored. */
  saved(): Promise<void> {
    return this.#saving;
  }

  async readPreferences(): Promise<void> {
    this.preferences = (await (await storage()).readModelPreferences()) ?? this.preferences;
  }

  async readHeld(): Promise<void> {
    [this.held, this.browserModel] = await Promise.all([(await storage()).listDeviceModels(), browserModelState()]);
  }

  /** Applies the change to what is stored as well as to what is shown, so that another tab's changes are not undone. */
  change(change: (preferences: ModelPreferences) => ModelPreferences): void {
    this.preferences = change(this.preferences);
    this.#saving = this.#saving
      .then(storage)
      .then(async (stored) =>
        stored.writeModelPreferences(change((await stored.readModelPreferences()) ?? { connections: {} })),
      )
      .catch((error) => notices.fail('Your model settings were not saved.', error));
  }
}

export const models = new Models();
