// What each of Trellis's tools becomes: a model's task, a call of one of our tools, or a run of one of our prompts.

import { own, type Json } from '../../../core/base/json.ts';
import { anyType, intType, listOf, stringType, type Type } from '../../../core/types/type.ts';
import { directive, paragraphs, text } from '../write.ts';
import { isTrue } from './inputs.ts';
import type { Step } from './pipeline.ts';
import { textOf } from './read-yaml.ts';
import { impliedType, type Reads } from './reads.ts';
import { literalOf, soleReference } from './templates.ts';
import { joined, type Typed, type Values } from './values.ts';

/** One task, as its tool's mapping sees it. */
export interface Use {
  step: Step;
  values: Values;
  /** What other tasks read of one result of it. */
  reads: Reads;
  /** An input of the task. Those that are never taken get a note. */
  take(key: string): Json | undefined;
  /** The inputs that were not taken yet. */
  rest(): [string, Json][];
  /** The directives for those of these inputs that it has. */
  settings(...keys: ('model' | 'temperature' | 'max_tokens' | 'timeout')[]): string[];
  note(message: string): void;
  /** Notes a file that the workspace lacks. */
  expectFile(path: string): void;
}

export type Arguments = Record<string, string | undefined>;

export interface Mapped extends Pick<Typed, 'type' | 'fields'> {
  settings?: (string | undefined)[];
  action: { call: string; args: Arguments } | { agent: string; args: Arguments } | { text: string; isTyped: boolean };
}

/** Gives nothing, and takes nothing, if there is nothing behind this use of the tool here. */
type Mapping = (use: Use) => Mapped | undefined;

function object(fields: Record<string, Type>): Type {
  return { kind: 'object', fields: Object.entries(fields).map(([name, type]) => ({ name, type, optional: false })) };
}

const pagesType = object({
  source: anyType,
  format: stringType,
  page_count: intType,
  pages: listOf(object({ number: intType, text: stringType })),
});

function optional(use: Use, key: string, as: 'text' | 'any' = 'text'): string | undefined {
  const value = use.take(key);
  return value === undefined ? undefined : as === 'text' ? use.values.string(value) : use.values.of(value).expression;
}

function required(use: Use, key: string): Json {
  const value = use.take(key);
  if (value === undefined) use.note(`\`${use.step.tool}\` is given no \`${key}\`.`);
  return value ?? '';
}

/** The text of the task's document, which may be pages or passages. */
function documentOf(use: Use): string {
  const { expression, type } = use.values.of(required(use, 'document'));
  if (type === pagesType) return `${expression}.pages.map(page => page.text).join("\\n\\n")`;
  if (type === passagesType) return `${expression}.map(passage => passage.text).join("\\n\\n")`;
  return type.kind === 'string' ? expression : `string(${expression})`;
}

const passagesType = listOf(object({ text: stringType, source: stringType }));

function askModel(use: Use, prompt: Json): Mapped {
  const { values } = use;
  const system = use.take('system');
  const settings = [
    ...use.settings('model', 'temperature', 'max_tokens'),
    system ? directive('system', values.text(system)) : undefined,
  ];
  const data = use.rest().map(([key, value]) => `${text(key.trim())}:\n${values.text(value)}`);
  const type = impliedType(use.reads);
  const isTyped = type !== anyType;
  const asked = values.text(prompt) || text(`Do the step "${use.step.id}".`);
  return { settings, action: { text: paragraphs([...data, asked]), isTyped }, type: isTyped ? type : stringType };
}

const extensions: Record<string, string> = { markdown: 'md', md: 'md', json: 'json', csv: 'csv', xlsx: 'csv' };

const mappings: Record<string, Mapping> = {
  '': (use) => askModel(use, use.take('prompt') ?? ''),
  llm_job: (use) => askModel(use, required(use, 'prompt')),

  ingest_document(use) {
    const given = required(use, 'path');
    const written = literalOf(given) ?? '';
    const isAddress = /^https?:\/\//.test(written);
    if (written && !isAddress) use.expectFile(written);
    if (isAddress && /\.(pdf|docx|xlsx|pptx)$|^http:/i.test(written))
      use.note('`fetch` reads only text, and only over https. Add this document to the workspace, and `read` it.');
    const path = use.values.of(given).expression;
    if (use.reads.size > 0) return { action: { agent: 'read_pages', args: { path } }, type: pagesType };
    const call = isAddress ? { call: 'fetch', args: { url: path } } : { call: 'read', args: { path } };
    return { action: written ? call : { agent: 'read_document', args: { path } }, type: stringType };
  },

  select(use) {
    const document = documentOf(use);
    const [prompt, pages] = [optional(use, 'prompt'), optional(use, 'pages', 'any')];
    if (use.take('granularity') === 'chunk' && prompt && !pages) {
      const given = use.take('top_k') ?? 15;
      const top = Number(given)
        ? String(Math.min(100, Math.ceil(Math.abs(Number(given)))))
        : `number(${use.values.string(given)})`;
      const fields = { pages: (whole: string) => whole };
      return {
        action: { call: 'retrieve', args: { query: prompt, source: document, top } },
        type: passagesType,
        fields,
      };
    }
    const action = { agent: 'select_pages', args: { document, prompt, pages } };
    return { settings: use.settings('model'), action, type: pagesType };
  },

  extract_from_texts(use) {
    const given = use.step.inputs.document;
    const document = soleReference(given) ? `{{${documentOf(use)}}}` : use.values.text(required(use, 'document'));
    const asked = paragraphs([`Document:\n${document}`, use.values.text(required(use, 'prompt'))]);
    const extracted = impliedType(use.reads.get('extracted') ?? new Map<string, Reads>());
    const fields = [
      { name: 'extracted', type: extracted, optional: false, help: 'What was asked for, from the document alone' },
      { name: 'source_pages', type: listOf(intType), optional: !use.reads.has('source_pages') },
    ];
    return {
      settings: use.settings('model'),
      action: { text: asked, isTyped: true },
      type: { kind: 'object', fields },
    };
  },

  extract_from_tables: (use) => ({
    settings: use.settings('model'),
    action: { agent: 'extract_tables', args: { document: documentOf(use), selector: optional(use, 'selector') } },
    type: object({
      tables: listOf(object({ headers: listOf(stringType), rows: listOf(anyType), source_page: anyType })),
    }),
  }),

  extract_fields(use) {
    const args: Arguments = { document: documentOf(use), schema: use.values.of(required(use, 'schema')).expression };
    for (const key of ['rules', 'selector', 'period_end', 'section_filter']) args[key] = optional(use, key, 'any');
    return {
      settings: use.settings('model'),
      action: { agent: 'extract_fields', args },
      type: { kind: 'map', value: anyType },
    };
  },

  load_schema(use) {
    const source = required(use, 'source');
    if (/^[^\n:]+\.\w{1,5}$/.test(literalOf(source) ?? '')) use.expectFile(textOf(source));
    const args = { source: use.values.of(source).expression, hint: optional(use, 'hint') };
    return { action: { agent: 'load_schema', args }, type: listOf(anyType), fields: { fields: (whole) => whole } };
  },

  fetch_data(use) {
    const { source = 'url', url, method = 'GET', headers } = use.step.inputs;
    // `fetch` gives text, which has no fields to read.
    if (source !== 'url' || url == null || !/^get$/i.test(textOf(method)) || headers || use.reads.size)
      return undefined;
    use.take('source');
    use.take('method');
    return { action: { call: 'fetch', args: { url: optional(use, 'url') } }, type: stringType };
  },

  search_web(use) {
    const given = required(use, 'query');
    const { expression, type } = use.values.of(Array.isArray(given) && given.length === 1 ? given[0]! : given);
    return {
      settings: use.settings('timeout'),
      action:
        type.kind === 'string'
          ? { call: 'search_web', args: { query: expression } }
          : { agent: 'search_each', args: { queries: expression } },
      type: object({ summary: stringType, results: listOf(object({ title: stringType, url: stringType })) }),
    };
  },

  store(use) {
    const key = use.values.string(required(use, 'key'));
    const value = use.values.of(required(use, 'value')).expression;
    const given = use.take('append');
    const isFixed = !soleReference(given);
    const append = isFixed ? (isTrue(given) ? 'true' : undefined) : `!!${use.values.of(given!).expression}`;
    const fields = { value: (whole: string) => whole, status: () => '"success"' };
    const written = literalOf(use.step.inputs.key);
    return {
      action: { call: 'store', args: { key, value, append } },
      type: anyType,
      fields: written === undefined ? fields : { ...fields, key: () => key },
    };
  },

  export(use) {
    const { values } = use;
    const format = textOf(use.take('format') ?? (use.step.inputs.content == null ? 'json' : 'markdown'));
    const extension = own(extensions, format) ?? 'json';
    if (format === 'xlsx' || !own(extensions, format))
      use.note(`The format \`${format}\` is saved as \`.${extension}\` here.`);
    const written = textOf(use.take('output_dir'));
    const isOutside = /^([/\\~]|\w:|\.\.)/.test(written);
    if (isOutside) use.note(`Files are saved in the workspace, and not in \`${written}\`.`);
    const folder = isOutside || !written ? '' : written.replace(/\/?$/, '/').replace(/^\.\//, '');
    const name = textOf(use.take('filename') ?? use.step.id).replace(/\.(md|json|csv|xlsx)$/, '');
    const body = use.take('content') ?? required(use, 'data');
    const sections = extension === 'md' ? use.rest().filter(([key]) => key !== 'schema' && key !== 'strict') : [];
    for (const key of ['schema', 'strict'])
      if (extension === 'md' && use.step.inputs[key] != null) use.note(`\`${key}\` is left out.`);
    const added = sections.flatMap(([key, value]) => [JSON.stringify(`\n\n## ${key}\n\n`), values.string(value)]);
    const content = added.length ? joined([values.string(body), ...added]) : values.of(body).expression;
    const path = values.string(`${folder}${name}.${extension}`);
    return { action: { call: 'save', args: { path, content } }, type: object({ path: stringType }) };
  },

  mock: (use) => ({
    action: { agent: 'mock_tool', args: { inputs: use.values.of(Object.fromEntries(use.rest())).expression } },
    type: anyType,
  }),
};

export function mapTool(use: Use): Mapped | undefined {
  return own(mappings, use.step.tool)?.(use);
}
