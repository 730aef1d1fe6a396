import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { at, lines } from '../support/documents.ts';
import { kilnScript, seedPipeline } from '../support/pipeline-files.ts';
import { sampleSources } from '../support/sources.ts';
import { samples } from '../unit/import/samples.ts';
import { globalLexicon, shapes } from '../unit/lexicon/shapes.ts';
import type { Input } from './mutations.ts';
import * as promises from './promises.ts';
import {
  asText,
  dotprompt,
  lesson,
  notes,
  partsOf,
  promptfoo,
  prompts,
  tables,
  textAt,
  texts,
  webPage,
  yamlAt,
} from './seeds.ts';

export interface Target {
  check(input: Input): void | Promise<void>;
  /** From the tests alone, so that a change to an example or the manual leaves the quick run as it was. */
  seeds(): Input[];
  /** The paths of further seeds, for a long run. */
  more?: RegExp;
  /** How far an input may grow, where the check compiles it many times over. */
  largest?: number;
}

const compat = 'tests/compat/v1';
const office = 'tests/unit/documents/files';
const sources = () => texts([...sampleSources, ...prompts]);

export const targets: Record<string, Target> = {
  prompts: { check: promises.prompt, seeds: sources, more: /\.parl$/ },
  claims: {
    check: promises.claims,
    seeds: () =>
      Object.values(yamlAt('tests/unit/claims/samples.yaml')).map(({ source, files }) => ({ text: source, files })),
    more: /\.(pltg|scheme)$/,
  },
  replies: {
    check: promises.reply,
    seeds() {
      const { types, kinds } = yamlAt('tests/unit/contract/replies.yaml');
      return Object.values(kinds).flatMap((cases) => cases.map(([type, text]) => ({ text, schema: types[type] })));
    },
  },
  lexicons: {
    check: promises.lexicon,
    seeds: () => texts([...Object.values(shapes), globalLexicon]),
    more: /lexicon.*\.md$/i,
  },
  importers: {
    check: promises.imported,
    seeds: () => [...texts([...Object.values(samples), kilnScript, seedPipeline]), ...texts([dotprompt], 'a.prompt')],
    more: /\.(llm|cql|dsl|toml|prompt)$|(trellis|llmcc|human-text)\/.*(?<!\.md)$/,
  },
  templates: {
    check: promises.imported,
    seeds: () => [
      ...texts([samples.jinja], 'a.j2'),
      ...texts([samples.jinja], 'a.njk'),
      ...texts([samples.prompty], 'a.prompty'),
      ...texts([samples.python, samples.langchain]),
      ...texts([samples.promptfoo], 'promptfooconfig.yaml'),
      ...Object.entries(promptfoo).map(([name, text]) => ({ text, name, files: promptfoo })),
    ],
    more: /\.(jinja2?|j2|njk|prompty)$|promptfooconfig/,
  },
  links: {
    check: promises.link,
    seeds: () => [
      ...texts([textAt(`${compat}/link.txt`).replace(/.*#w=/, '')], 'packed'),
      ...texts([
        textAt(`${compat}/bundle.json`),
        `{"parlance":1,"files":[{"path":"a/b.png","base64":"AAAB"}],"runs":[${textAt(`${compat}/run-tasks.json`)}]}`,
        '{"parlance":1,"open":"a.parl","files":[{"path":"a.parl","text":"Hi"},{"path":"b/c.md","text":""}]}',
      ]),
    ],
  },
  archives: {
    check: promises.archive,
    seeds: () => [
      { text: asText(readFileSync(`${compat}/archive.zip`)) },
      ...partsOf(`${compat}/archive.zip`, /json$/),
    ],
  },
  backups: {
    check: promises.backup,
    seeds: () =>
      texts([
        textAt(`${compat}/backup.json`),
        textAt(`${compat}/backup-cases.json`),
        String(gunzipSync(readFileSync('tests/compat/v2/backup.jsonl.gz'))),
      ]),
  },
  lessons: {
    check: promises.lesson,
    seeds: () => Object.entries(lesson).map(([name, text]) => ({ text, name, files: lesson })),
  },
  handins: {
    check: promises.handIn,
    seeds: () => [{ text: textAt(`${compat}/hand-in-link.txt`) }, ...partsOf(`${compat}/hand-in.zip`, /json$/)],
  },
  tables: {
    check: promises.table,
    seeds: () => [...tables, ...partsOf('tests/unit/cases/orders.xlsx', /xl\/(?!theme)/)],
    more: /\.(csv|tsv|jsonl)$/,
  },
  documents: {
    check: promises.document,
    seeds: () => [
      ...texts([webPage, webPage, webPage], 'a.html'),
      ...texts([at(50, 60, '1 Kilns', 16) + lines(50, 90, ['Heat it slow-', 'ly.', '2. Cool it.']).join('')], 'a.pdf'),
      ...partsOf(`${office}/handbook.docx`, /word\/(document|numbering|styles|footnotes)\.xml$/),
      ...partsOf(`${office}/briefing.pptx`, /(slides\/slide[12]|presentation)\.xml$/),
      ...partsOf(`${office}/orders.xlsx`, /(sheet1|styles)\.xml$/),
    ],
  },
  prose: {
    check: promises.prose,
    seeds: () => texts([notes, notes, ...yamlAt('tests/unit/text/quotes.yaml').map(({ document }) => document)]),
    more: /content\/.*\.(md|txt)$/,
  },
  editor: { check: promises.editor, seeds: sources, more: /\.parl$/, largest: 25_000 },
  enhance: {
    check: promises.enhancement,
    seeds: () => texts(Object.values(yamlAt('tests/unit/enhance/requests.yaml')).flatMap(Object.keys)),
    more: /prompts\/.*\.txt$/,
    largest: 25_000,
  },
  exports: { check: promises.exported, seeds: sources, more: /\.parl$/, largest: 25_000 },
};

const shared = [Object.prototype, Object.prototype.toString];
const sharedNames = () => shared.flatMap((each) => Object.getOwnPropertyNames(each)).join();

/** A target's own promises, and the one that all make. */
export async function tryInput(name: string, input: Input): Promise<void> {
  const before = sharedNames();
  await targets[name].check(input);
  if (sharedNames() !== before) throw new Error('Broken: what all objects share is untouched');
}
