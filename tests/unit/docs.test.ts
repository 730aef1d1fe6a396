import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { visitTable } from '../../src/documents/sheets/read.ts';
import { filesOf } from '../../src/core/base/files.ts';
import { checkCase } from '../../src/core/cases/check-case.ts';
import { check } from '../../src/core/compiler/check.ts';
import { engines } from '../../src/core/compiler/engines.ts';
import { workspaceOf } from '../../src/core/workspace/eager.ts';
import { compile } from '../../src/api/index.ts';
import { readPage } from '../../src/lib/features/manual/page.ts';
import { reference } from '../support/reference.ts';

test('the reference is what the tables say', () => expect(reference()).toMatchFileSnapshot('../../docs/reference.md'));

const read = (path: string) => readFileSync(path, 'utf8');
const anchorsOf = (text: string) => readPage('', text).sections.map(({ anchor }) => anchor);

describe.each(['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))])(
  '%s',
  (page) => {
    test('its examples compile cleanly, and none of their cases fails', () => {
      const files = {};
      for (const { language, path, text: source } of readPage(page, read(page)).fences) {
        if (path) files[path] = source;
        if (language !== 'parl' || path) continue;
        expect(compile(source, { files }).diagnostics, source).toEqual([]);
        const workspace = filesOf(new Map(Object.entries(files)));
        const program = check(source, { files: workspace, visitTable, ...engines });
        expect(
          program.cases.map((each) => checkCase(program, each, workspaceOf({ files: workspace })).status),
          source,
        ).not.toContain('failed');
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
