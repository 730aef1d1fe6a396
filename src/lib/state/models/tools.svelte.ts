import { storage } from '$lib/storage/load.ts';
import type { Grant, ToolSettings } from '$lib/storage/tools.ts';
import type { ToolSpec } from '../../../core/directives/tools.ts';
import { Mutex } from '../../../runtime/mutex.ts';
import type { OutsideTool, ValueStore } from '../../../runtime/tools/tool.ts';
import { notices } from '../notices.svelte.ts';

/** The person's MCP servers, what each workspace may use unasked, and the values that it keeps. */
class Tools {
  /** The servers' tools, as they were last listed. */
  specs = $state.raw<ToolSpec[]>([]);
  settings = $state.raw<ToolSettings>({ servers: [], grants: [] });

  #outside: OutsideTool[] = [];
  /** Reads and changes take turns, so that a slow one does not undo a later one. */
  readonly #turns = new Mutex();

  /** Reads what is stored, and contacts no server. */
  async load(): Promise<void> {
    await this.#take(async () => (await storage()).readToolSettings()).catch((error) =>
      notices.fail('Your tools could not be read.', error),
    );
  }

  /** For a run, which so heeds what another tab has revoked. Each connects when it is first run. */
  async outside(): Promise<OutsideTool[]> {
    await this.load();
    return this.#outside;
  }

  isAllowed(workspaceId: string, { origin, name }: ToolSpec): boolean {
    return this.settings.grants.some(
      (grant) => grant.workspaceId === workspaceId && grant.origin === origin && grant.name === name,
    );
  }

  allow(workspaceId: string, spec: ToolSpec): void {
    if (this.isAllowed(workspaceId, spec)) return;
    const grant: Grant = { workspaceId, origin: spec.origin, name: spec.name };
    const add = (settings: ToolSettings): ToolSettings => ({ ...settings, grants: [...settings.grants, grant] });
    // At once, for the calls that are already waiting.
    this.settings = add(this.settings);
    this.change(add).catch((error) => notices.fail('That the tool is allowed here was not saved.', error));
  }

  storeOf(workspaceId: string): ValueStore {
    return {
      get: async (key) => (await storage()).readValue(workspaceId, key),
      set: async (key, value) => (await storage()).writeValue(workspaceId, key, value),
      lock: async (key, work) => navigator.locks?.request(`parlance.value.${workspaceId}.${key}`, work) ?? work(),
    };
  }

  change(change: (settings: ToolSettings) => ToolSettings): Promise<void> {
    return this.#take(async () => (await storage()).changeToolSettings(change));
  }

  #take(read: () => Promise<ToolSettings>): Promise<void> {
    return this.#turns.run(async () => {
      const settings = await read();
      // New specs would have the prompt compiled again.
      if (JSON.stringify(settings.servers) !== JSON.stringify(this.settings.servers)) {
        this.#outside = (await import('./tool-servers.ts')).toolsOf(settings.servers);
        this.specs = this.#outside.map(({ spec }) => spec);
      }
      this.settings = settings;
    });
  }
}

export const tools = new Tools();
