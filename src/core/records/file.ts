export type WorkspaceFile = { path: string; text: string } | { path: string; base64: string };
