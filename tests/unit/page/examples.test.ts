import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { firstExample, loadExample } from '../../../src/content/examples.ts';
import { examples, filterExamples } from '../../../src/content/gallery.ts';
import { fromBase64 } from '../../../src/core/base/base64.ts';
import { filesOf, isClaimsPath, isDocumentPath, isPromptPath } from '../../../src/core/base/files.ts';
import { checkCase } from '../../../src/core/cases/check-case.ts';
import { examineClaims } from '../../../src/core/claims/check.ts';
import { check } from '../../../src/core/compiler/check.ts';
import { compile } from '../../../src/core/compiler/compile.ts';
import { engines } from '../../../src/core/compiler/engines.ts';
import { directiveNames } from '../../../src/core/directives/table.ts';
import { bundleSchema } from '../../../src/core/records/schemas.ts';
import { workspaceOf } from '../../../src/core/workspace/eager.ts';
import { extract } from '../../../src/documents/extract.ts';
import { visitTable } from '../../../src/documents/sheets/read.ts';
import { foreignOf, importForeign } from '../../../src/formats/import/import-source.ts';
import { Suite } from '../../../src/runtime/suite/suite.ts';
import { statuses, tryAll } from '../cases/rig.ts';
import { test } from '../runtime/rig.ts';

test('the gallery lists every folder of examples once', () => {
  expect(examples.map(({ id }) => id).sort()).toEqual(readdirSync('src/content/examples').sort());
});

test('every directive is used by some example', () => {
  const prompts = examples.flatMap(({ bundle }) => bundle.files.filter(({ path }) => isPromptPath(path)));
  const used = new Set(prompts.flatMap(({ text }) => text.match(/(?<=^ *@)\w+/gm) ?? []));
  expect(directiveNames.filter((name) => !used.has(name))).toEqual([]);
});

test('the filter goes by every word, and by the directives that an example uses', () => {
  const found = (query: string) => filterExamples(examples, query).map(({ id }) => id);
  expect(found(' ')).toHaveLength(examples.length);
  expect(found('pdf PAGE')).toEqual(['ask-a-pdf']);
  expect(found('@agent')).toEqual(['split-the-bill']);
  expect(found('fallback zebra')).toEqual([]);
});

test('the imported example is what the importer makes today', async () => {
  const texts = Object.fromEntries((await loadExample('from-dotprompt')).files.map(({ path, text }) => [path, text]));
  expect(texts['recipe.parl']).toContain(
    importForeign(foreignOf(texts['recipe.prompt'], 'recipe.prompt')).source.trim(),
  );
});

test('the first example, which the page carries, is the one in the gallery', async () => {
  expect(await loadExample(firstExample)).toEqual(examples.find(({ id }) => id === firstExample).bundle);
});

const ofClaims = examples.filter(({ bundle }) => isClaimsPath(bundle.open ?? ''));

const verdicts = {
  'spec-and-code': {
    unverified: [],
    tainted: ['gives-up-in-time'],
    diverging: ['attempts'],
    values: { 'code-minutes': 15.5 },
  },
  'contradicting-docs': {
    unverified: [],
    tainted: [],
    diverging: ['offline', 'retention'],
    values: { 'days-kept': 14 },
  },
  'two-reports': { unverified: ['audited-on-time'], tainted: ['punctuality-confirmed'], diverging: ['ridership'] },
  'arithmetic-from-axioms': { findings: [], diagnostics: [], values: { eleven: 11, 'sum-turns-round': true } },
};

test.each(ofClaims)('$id opens on claims that show what it is meant to, and nothing else', async ({ id }) => {
  const { files, open: path } = bundleSchema.parse(await loadExample(id));
  const texts = new Map(files.map(({ path, text }) => [path, text]));
  const report = examineClaims(texts.get(path), { path, files: filesOf(texts) });
  expect(report).toMatchObject(verdicts[id]);
  const meant = ['diverging', 'does-not-hold', 'quote-not-found', 'tainted'];
  expect(report.diagnostics.filter(({ code }) => !meant.includes(code))).toEqual([]);
});

async function contentOf({ path, text, base64 }) {
  const original = text ?? fromBase64(base64);
  return isDocumentPath(path) ? { original, extracted: (await extract(path, original.slice())).text } : original;
}

for (const { id } of examples.filter((example) => !ofClaims.includes(example)))
  test(`${id} opens filled in and without problems, and shows its checks with no model`, async ({ rig }) => {
    const bundle = bundleSchema.parse(await loadExample(id));
    expect(bundle.runs?.map(({ kind }) => kind) ?? []).toEqual(id === 'tuned-prompt' ? ['tune'] : []);
    const files = filesOf(
      new Map(await Promise.all(bundle.files.map(async (file) => [file.path, await contentOf(file)]))),
    );
    const prompts = bundle.files.filter(({ path }) => isPromptPath(path));
    expect(prompts.map(({ path }) => path)).toContain(bundle.open ?? prompts[0].path);

    for (const { path, text } of prompts) {
      const options = { path, files, visitTable, ...engines };
      const program = check(text, options);
      const opened = compile(text, { ...options, inputs: program.cases[0]?.inputs });
      expect(opened.diagnostics.filter(({ severity }) => severity !== 'hint')).toEqual([]);
      expect(opened.missing).toEqual([]);
      expect(program.cases.map((each) => checkCase(program, each, workspaceOf(options)).status)).not.toContain(
        'failed',
      );
      // A recording shows its checks.
      if (bundle.runs) continue;
      if (!opened.isChecked && !opened.tasks.some(({ kind }) => kind !== 'call')) continue;
      const suite = new Suite(program, workspaceOf(options), {
        columns: [{ label: 'm', model: 'custom/m' }],
        repeats: 1,
      });
      expect(statuses(await tryAll(rig, suite, { offline: true })), path).toContain('passed');
    }
    expect(rig.server.requests).toEqual([]);
  });
