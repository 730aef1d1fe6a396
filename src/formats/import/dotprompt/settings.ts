// The front matter, apart from its schemas.

import { isObject, own, type Json } from '../../../core/base/json.ts';
import { excerpt } from '../../../core/base/source.ts';
import { settingLine } from '../template/settings.ts';
import { modelLine } from '../write-settings.ts';
import { block, comment, lines, Names, paragraphs, text } from '../write.ts';
import type { FrontMatter } from '../template/front-matter.ts';
import { configKeys, providerOf } from './names.ts';
import type { Notes } from '../template/notes.ts';

const describing = ['name', 'description', 'variant', 'version'];
const read = [...describing, 'model', 'config', 'tools', 'input', 'output'];

const shown = (value: Json): string => (typeof value === 'string' ? value : JSON.stringify(value));

function modelSetting(model: Json): string | undefined {
  return typeof model === 'string' ? modelLine(model.replace(/^[^/]+(?=\/)/, providerOf)) : undefined;
}

/** What has no directive stays in sight as a comment. */
export function writeSettings({ fields, lineOf, preamble }: FrontMatter, notes: Notes): string {
  const keep = (path: string, value: Json, why: string): string => {
    notes.add(lineOf(path), `\`${path}: ${excerpt(shown(value))}\` ${why}, so it is only a comment.`);
    return comment(`${path}: ${shown(value)}`);
  };
  const unknown = 'has no counterpart here';
  const { model, config, tools } = fields;
  if (typeof model === 'string' && model.startsWith('vertexai/'))
    notes.add(lineOf('model'), 'The model is called through the Gemini API, not through Vertex AI.');
  const rest = (section: string, known: readonly string[]): string[] => {
    const value = section ? (fields[section] ?? {}) : fields;
    if (!isObject(value)) return [keep(section, value, 'is not keys and values')];
    const others = Object.entries(value).filter(([key]) => !known.includes(key));
    return others.map(([key, item]) => keep(section ? `${section}.${key}` : key, item, unknown));
  };
  const settings = Object.entries(isObject(config) ? config : {}).flatMap(([key, value]) =>
    own(configKeys, key)
      ? (settingLine(key, value) ?? keep(`config.${key}`, value, 'is not a value that Parlance allows'))
      : [],
  );
  const names = new Names();
  const offered = [...new Set([tools ?? []].flat().map(shown))].map((tool) => {
    notes.add(
      lineOf('tools'),
      `The file only names the tool \`${tool}\`. Describe it and its inputs, or let an MCP server offer it.`,
    );
    return block(`@tool ${names.of(tool.replace(/[^\w]/g, '_').slice(0, 60))}`, [text(`The tool ${tool}.`)]);
  });
  return paragraphs([
    lines([
      preamble.trim() && comment(preamble.replace(/^#+ ?/gm, '')),
      ...describing.map(
        (key) => fields[key] != null && comment(`${key === 'description' ? '' : `${key}: `}${shown(fields[key])}`),
      ),
    ]),
    lines([
      model != null && (modelSetting(model) ?? keep('model', model, 'is of no provider that Parlance has')),
      ...settings,
      ...rest('config', Object.keys(configKeys)),
      ...rest('input', ['schema', 'default']),
      ...rest('output', ['schema', 'format']),
      ...rest('', read),
    ]),
    lines(offered),
  ]);
}
