// The folders on disk that workspaces save to, as rows of `settings`. No link, archive or backup holds them.

import { z } from 'zod';
import { database } from './database.ts';
import { write } from './write.ts';

// These shapes outlive every release: add optional fields only.

const agreedSchema = z.object({
  path: z.string(),
  /** Of its content, as the workspace holds it. */
  hash: z.string(),
  /** The time and size that it had on disk. */
  stamp: z.string(),
  /** This version was written here. */
  isFromPage: z.boolean().optional(),
});

const linkSchema = z.object({
  handle: z.custom<FileSystemDirectoryHandle>((value) => String(value) === '[object FileSystemDirectoryHandle]'),
  /** Each file as the workspace and the folder last both had it, by `pathKey`. */
  agreed: z.map(z.string(), agreedSchema),
  /** For a file that may yet be written, such as one whose deletion is undone: a line end, in its encoding and with its mark. */
  forms: z.map(z.string(), z.instanceof(Uint8Array<ArrayBufferLike>)),
});

export type Agreed = z.infer<typeof agreedSchema>;
export type FolderLink = z.infer<typeof linkSchema>;

export const folderPrefix = 'folder/';

export async function readFolderLink(workspaceId: string): Promise<FolderLink | undefined> {
  return linkSchema.safeParse((await (await database()).settings.get(folderPrefix + workspaceId))?.value).data;
}

export async function writeFolderLink(workspaceId: string, value: FolderLink): Promise<void> {
  await write((db) => db.settings.put({ key: folderPrefix + workspaceId, value }));
}

/** The id of the workspace that saves to this folder, unless that is deleted. */
export async function workspaceOfFolder(folder: FileSystemDirectoryHandle): Promise<string | undefined> {
  for (const { id, deletedAt } of await (await database()).workspaces.toArray()) {
    const link = deletedAt === undefined ? await readFolderLink(id) : undefined;
    if (await link?.handle.isSameEntry(folder).catch(() => false)) return id;
  }
  return undefined;
}
