import { z } from 'zod';

export type WorkspaceFile = { path: string; text: string } | { path: string; base64: string };

/** Why this cannot be a file's path in a workspace, or nothing if it can. */
export function pathProblem(path: string): string | undefined {
  if (path === '') return 'A file needs a name.';
  if (/\p{Cc}/u.test(path)) return "A file's name cannot hold a control character.";
  if (/[\\:]/.test(path)) return "A file's name cannot hold `\\` or `:`.";
  if (path.startsWith('/')) return "A file's name cannot start with `/`.";
  if (path.split('/').some((part) => part === '' || part === '.' || part === '..')) {
    return "No part of a file's name can be empty, `.` or `..`.";
  }
  if (path !== path.normalize('NFC')) return "A file's name must be in Unicode's composed form (NFC).";
  return undefined;
}

/** Paths with the same key name one file, as they would on macOS or Windows. */
export function pathKey(path: string): string {
  return path.normalize('NFC').toLowerCase();
}

export const pathSchema = z.string().superRefine((path, context) => {
  const message = pathProblem(path);
  if (message) context.addIssue({ code: 'custom', message });
});

export const fileSchema: z.ZodType<WorkspaceFile> = z.union([
  z.looseObject({ path: pathSchema, text: z.string() }),
  z.looseObject({ path: pathSchema, base64: z.base64() }),
]);

export const filesSchema = z.array(fileSchema).superRefine((files, context) => {
  const seen = new Set<string>();
  files.forEach(({ path }, index) => {
    const key = pathKey(path);
    if (seen.has(key)) context.addIssue({ code: 'custom', path: [index], message: `Two files are named \`${path}\`.` });
    seen.add(key);
  });
});
