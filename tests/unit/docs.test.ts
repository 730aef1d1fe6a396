import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesOf } from '../../src/core/base/files.ts';
import { checkCase } from '../../src/core/cases/check-case.ts';
import { exampleOf, readPage } from '../../src/lib/features/manual/page.ts';
import { lazyWorkspace } from '../../src/lib/worker/lazy-workspace.ts';
import { reference } from '../support/reference.ts';

test('the reference is what the tables say', () => expect(reference()).toMatchFileSnapshot('../../docs/reference.md'));

const read = (path: string) => readFileSync(path, 'utf8');
const anchorsOf = (text: string) => readPage('', text).sections.map(({ anchor }) => anchor);

describe.each(['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))])(
  '%s',
  (page) => {
    test('each example opens as the page opens it: with no problem, and no case that fails', async () => {
      const written = readPage(page, read(page));
      for (const fence of written.fences.filter(({ language }) => language === 'parl')) {
        const { open, files } = exampleOf(written, fence);
        const workspace = lazyWorkspace({ files: filesOf(new Map(files.map(({ path, text }) => [path, text]))) });
        const { diagnostics, statuses } = await workspace.settle(() => {
          const program = workspace.check(open, fence.text);
          // The first case fills the form.
          const { diagnostics } = workspace.compile(program, program.cases[0]?.inputs ?? {});
          return { diagnostics, statuses: program.cases.map((each) => checkCase(program, each, workspace).status) };
        });
        expect(diagnostics, fence.text).toEqual([]);
        expect(statuses, fence.text).not.toContain('failed');
      }
    });

    test('its links lead somewhere', () => {
      for (const [link, path, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
        const target = path ? join(dirname(page), path) : page;
        expect(existsSync(target), link).toBe(true);
        if (anchor) expect(anchorsOf(read(target)), link).toContain(anchor);
      }
    });
  },
);
