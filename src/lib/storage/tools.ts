// MCP servers, grants and kept values, as rows of `settings`. No link or export reads them.

import { z } from 'zod';
import type { Json } from '../../core/base/json.ts';
import { jsonObjectSchema, stored } from '../../core/records/value-schemas.ts';
import { database, type Database } from './database.ts';
import { folderPrefix } from './folders.ts';
import { readable, type SettingRow } from './rows.ts';
import { write } from './write.ts';

// These shapes outlive every release: add optional fields only.

const serverSchema = stored({
  name: z.string(),
  url: z.url(),
  /** As it last listed them, so that a prompt can be checked with no request. */
  tools: z.array(
    z.object({
      name: z.string(),
      description: z.string(),
      parameters: jsonObjectSchema,
      returns: jsonObjectSchema.optional(),
    }),
  ),
});
const grantSchema = stored({ workspaceId: z.string(), origin: z.string(), name: z.string() });

export type ServerRow = z.infer<typeof serverSchema>;

/** Leave to use one tool in one workspace without being asked. */
export type Grant = z.infer<typeof grantSchema>;

export interface ToolSettings {
  servers: ServerRow[];
  grants: Grant[];
}

export const toolsKey = 'tools';
const valuesPrefix = 'value/';
const valuesKey = (workspaceId: string): string => `${valuesPrefix}${encodeURIComponent(workspaceId)}/`;

function settingsOf(row: { value: unknown } | undefined): ToolSettings {
  const { servers, grants } = (row?.value ?? {}) as Record<string, unknown>;
  const listOf = (rows: unknown): unknown[] => (Array.isArray(rows) ? rows : []);
  return { servers: readable(listOf(servers), serverSchema), grants: readable(listOf(grants), grantSchema) };
}

export async function readToolSettings(): Promise<ToolSettings> {
  return settingsOf(await (await database()).settings.get(toolsKey));
}

/** Changes what is stored, so that another tab's changes are not undone, and gives the outcome. */
export function changeToolSettings(change: (settings: ToolSettings) => ToolSettings): Promise<ToolSettings> {
  return write(async (db) => {
    const value = change(settingsOf(await db.settings.get(toolsKey)));
    await db.settings.put({ key: toolsKey, value });
    return value;
  });
}

export async function readValue(workspaceId: string, key: string): Promise<Json | undefined> {
  return (await (await database()).settings.get(valuesKey(workspaceId) + key))?.value as Json | undefined;
}

export async function writeValue(workspaceId: string, key: string, value: Json): Promise<void> {
  await write((db) => db.settings.put({ key: valuesKey(workspaceId) + key, value }), value);
}

export async function deleteValue(workspaceId: string, key: string): Promise<void> {
  await write((db) => db.settings.delete(valuesKey(workspaceId) + key));
}

export async function listValues(workspaceId: string): Promise<{ key: string; value: Json }[]> {
  const prefix = valuesKey(workspaceId);
  const rows = await (await database()).settings.where('key').startsWith(prefix).toArray();
  return rows.map(({ key, value }) => ({ key: key.slice(prefix.length), value: value as Json }));
}

/** Deletes a workspace's grants and values. To be called within a transaction. */
export async function deleteToolData(db: Database, workspaceId: string): Promise<void> {
  await db.settings.where('key').startsWith(valuesKey(workspaceId)).delete();
  await db.settings.where({ key: toolsKey }).modify((row) => {
    const { servers, grants } = settingsOf(row);
    row.value = { servers, grants: grants.filter((grant) => grant.workspaceId !== workspaceId) };
  });
}

/** Some services put the key in a server's address, as a query or as a long word of the path. */
function mayHoldKey({ url }: ServerRow): boolean {
  const { pathname, search } = new URL(url);
  return search !== '' || /[^/]{20}/.test(pathname);
}

/** As much of a row of `settings` as a backup of these workspaces may hold. A grant or a folder never leaves this browser. */
export function settingForBackup(row: SettingRow, workspaceIds: readonly string[]): SettingRow | undefined {
  const { key } = row;
  if (key.startsWith(folderPrefix)) return undefined;
  if (key === toolsKey) return { key, value: { servers: settingsOf(row).servers.filter((it) => !mayHoldKey(it)) } };
  return !key.startsWith(valuesPrefix) || workspaceIds.some((id) => key.startsWith(valuesKey(id))) ? row : undefined;
}

/** Adds a backup's servers whose names are free, and counts them. To be called within a transaction. */
export async function restoreServers(db: Database, value: unknown): Promise<number> {
  const { servers, grants } = settingsOf(await db.settings.get(toolsKey));
  const added = settingsOf({ value }).servers.filter(({ name }) => !servers.some((server) => server.name === name));
  await db.settings.put({ key: toolsKey, value: { servers: [...servers, ...added], grants } });
  return added.length;
}
