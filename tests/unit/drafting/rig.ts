import { test as base } from 'vitest';
import { visitTable } from '../../../src/documents/sheets/read.ts';
import { filesOf } from '../../../src/core/base/files.ts';
import { engines } from '../../../src/core/compiler/engines.ts';
import { workspaceOf } from '../../../src/core/workspace/eager.ts';
import { draftHeadless } from '../../../src/assist/draft/headless.ts';
import { ModelServer } from '../../support/model-server.ts';

export const around = (files: Record<string, string> = {}, more = {}) => ({
  ...engines,
  visitTable,
  path: 'main.parl',
  files: filesOf(new Map(Object.entries(files))),
  ...more,
});

export const fenced = (files: Record<string, string>) =>
  Object.entries(files)
    .map(([path, text]) => `### ${path}\n\`\`\`\`parl\n${text}\n\`\`\`\``)
    .join('\n');

/** Drafts on a loopback model that gives these replies in turn. */
class Rig {
  constructor(readonly server: ModelServer) {}

  draft(request: string, replies: string[], { files = {}, ...options }: Record<string, unknown> = {}) {
    this.server.answer(...replies.map((text) => ({ text: [text] })));
    const model = { model: 'custom/m', baseUrl: this.server.address('custom'), env: {} };
    return draftHeadless(
      request,
      { ...model, ...options },
      workspaceOf(around(files as Record<string, string>)),
      'main.parl',
    );
  }

  said(call: number): string {
    return this.server.requests[call].body.messages.at(-1).content;
  }
}

export const test = base.extend<{ rig: Rig }>({
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
  rig: async ({}, use) => {
    const rig = new Rig(await ModelServer.start());
    await use(rig);
    await rig.server.close();
  },
});
