import { models, withConnection } from '$lib/state/models/models.svelte.ts';
import { SvelteMap } from 'svelte/reactivity';
import { own } from '../../../core/base/json.ts';
import type { ModelSettings, ProviderId } from '../../../core/base/settings.ts';
import type { ConnectionSettings, ModelPreferences } from '../../../core/records/settings.ts';
import type { Connection } from '../../../runtime/host.ts';

type Change = (preferences: ModelPreferences) => ModelPreferences;

/** What has been changed in the picker. Nothing else sees it until `save`, so closing the picker changes nothing. */
export class PickerEdits {
  /** Kept as changes, so that saving them spares what another tab has changed meanwhile. */
  #changes = $state.raw<Change[]>([]);
  readonly #keys = new SvelteMap<ProviderId, { key: string; remember: boolean }>();

  readonly preferences = $derived(this.#changes.reduce((before, change) => change(before), models.preferences));

  get isChanged(): boolean {
    return this.#changes.length + this.#keys.size > 0;
  }

  /** The settings of the chosen profile. */
  get profile(): ModelSettings | undefined {
    return own(this.preferences.profiles ?? {}, this.preferences.profile ?? '');
  }

  readonly connection = (provider: ProviderId): Connection => {
    const connection = models.connection(provider, this.preferences);
    const typed = this.#keys.get(provider);
    return typed ? { ...connection, key: typed.key || undefined } : connection;
  };

  isRemembered(provider: ProviderId): boolean {
    return this.#keys.get(provider)?.remember ?? models.keyring.isRemembered(provider);
  }

  /** A key never follows its connection to another address. */
  setAddress(provider: ProviderId, baseUrl: string | undefined): void {
    this.setKey(provider, '');
    this.changeConnection(provider, { baseUrl });
  }

  setKey(provider: ProviderId, key: string, remember = this.isRemembered(provider)): void {
    this.#keys.set(provider, { key: key.trim(), remember });
  }

  changeConnection(provider: ProviderId, change: ConnectionSettings): void {
    this.#change((preferences) => withConnection(preferences, provider, change));
  }

  prefer(change: Pick<ModelPreferences, 'cap' | 'cacheHours' | 'profile'>): void {
    this.#change((preferences) => ({ ...preferences, ...change }));
  }

  /** Without settings, deletes it. */
  setProfile(name: string, settings?: ModelSettings): void {
    this.#change(({ profiles, ...rest }) => {
      const others = Object.fromEntries(Object.entries(profiles ?? {}).filter(([other]) => other !== name));
      return { ...rest, profiles: settings ? { ...others, [name]: settings } : others };
    });
  }

  save(): void {
    const changes = this.#changes;
    models.change((preferences) => changes.reduce((before, change) => change(before), preferences));
    for (const [provider, { key, remember }] of this.#keys) models.setKey(provider, key, remember);
  }

  #change(change: Change): void {
    this.#changes = [...this.#changes, change];
  }
}
