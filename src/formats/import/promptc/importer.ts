import type { Json } from '../../../core/base/json.ts';
import type { Converted, Foreign, Importer, Note } from '../importer.ts';
import { comment, directive, file, lines, Names, quoted, text, writeValue } from '../write.ts';
import { readTemplate, type Entry } from './read.ts';

const ownKeys = /^[ \t]*(?:prompt\.)?(?:system_directive|chain_of_thought|output_schema|anti_patterns)[ \t]*=/gm;
const ownTables = /^[ \t]*\[(?:meta|triggers|prompt|quality_gates)\]/gm;
/** Its first line, comments aside, is a table or a key. A prompt that quotes a template begins with words. */
const opensAsToml = /^[ \t]*(?:\[[\w.-]+\]?[ \t]*(?:#.*)?$|[\w.-]+[ \t]*=)/;

export const importer: Importer = {
  format: 'promptc',
  label: 'a promptc template',
  recognise({ text, fileName }) {
    const keys = text.match(ownKeys)?.length ?? 0;
    const tables = text.match(ownTables) ?? [];
    const isNamed = /\.toml$/i.test(fileName);
    if (!isNamed && !opensAsToml.test(/^[ \t]*[^#\s].*/m.exec(text)?.[0] ?? '')) return 0;
    if (keys > 0 && keys + tables.length >= 2) return 0.9;
    const isFragment = /^[ \t]*(?:system_directive[ \t]*=|\[quality_gates\]|\[triggers\]\s+(?:en|ka)\b)/m.test(text);
    return isFragment ? 0.8 : 0;
  },
  convert: convertTemplate,
};

/** A template's keys. Each is taken once, so what is left at the end was not carried over. */
class Keys {
  private readonly left: Set<Entry>;

  constructor(entries: readonly Entry[]) {
    this.left = new Set(entries);
  }

  take(pattern: RegExp): Entry[] {
    return [...this.left].filter((entry) => pattern.test(entry.key) && this.left.delete(entry));
  }

  texts(pattern: RegExp): string[] {
    return textsOf(this.take(pattern));
  }
}

function textsOf(entries: readonly Entry[]): string[] {
  return entries.flatMap(({ value }) => [value].flat().map(shown)).filter((each) => each.trim());
}

function shown(value: Json): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function each(name: string, texts: readonly string[], lead = ''): string {
  return lines(texts.map((one) => directive(name, text(lead + one))));
}

function convertTemplate(foreign: Foreign): Converted {
  const { entries, comments, notes } = readTemplate(foreign.text);
  const keys = new Keys(entries);
  const names = new Names(['request']);

  const about = keys.take(/^meta\.(name|category|version|author)$/);
  const parents = keys.take(/^meta\.extends$/).map((entry) => parentLine(entry, notes));
  const parameters = keys.take(/^parameters\./).map(({ key, value, line }) => {
    const name = key.slice('parameters.'.length);
    notes.push({ line, message: `promptc never uses the parameter \`${name}\`, and no text here does.` });
    return `@input ${names.fresh(name)} = ${writeValue(value)}`;
  });
  for (const { line } of keys.take(/^triggers\.strength$/))
    notes.push({ line, message: 'Triggers have no strength here: the router ranks templates by likeness.' });
  const triggers = keys.texts(/^triggers\.\w{2,3}$/).map((phrase) => phrase.trim().replace(/\s+/g, ' '));

  const system = keys.texts(/^(prompt\.)?system_directive$/);
  if (!system.length) notes.push({ message: 'The template has no `system_directive`.' });
  const steps = keys.texts(/^(prompt\.)?chain_of_thought$/).flatMap(stepsOf);
  const shape = keys.texts(/^(prompt\.)?output_schema$/);
  if (!shape.length) notes.push({ message: 'The template has no `output_schema`.' });
  const [hard, soft] = [keys.take(/^quality_gates\.hard$/), keys.take(/^quality_gates\.soft$/)];
  const gate = hard[0] ?? soft[0];
  if (gate && textsOf([...hard, ...soft]).length) {
    const message = 'The model is told the quality gates, but nothing checks them. `@judge` has a model check one.';
    notes.push({ line: gate.line, message });
  }
  // Written after a table's header, the list belongs to that table.
  const avoided = keys.texts(/(^|\.)anti_patterns$/);

  const unused = keys.take(/^/).map(({ key, value, line }) => {
    if (key) notes.push({ line, message: `promptc has no key \`${key}\`. It is kept as a comment.` });
    return comment(key ? `${key} = ${JSON.stringify(value)}` : shown(value));
  });
  const heading = about.map(({ key, value }) => `${key.slice('meta.'.length)}: ${shown(value)}`).join(', ');
  const source = file([
    lines([heading && comment(heading), ...comments.map(comment), ...unused]),
    lines([...parents, '@input request', ...parameters]),
    lines(triggers.map((phrase) => `@trigger ${/^"|\{\{/.test(phrase) ? quoted(phrase) : phrase}`)),
    each('system', system),
    each('step', steps),
    lines([each('constraint', textsOf(hard)), each('constraint', textsOf(soft), 'If you can: ')]),
    each('constraint', avoided, 'Avoid: '),
    // A reply that is asked for as JSON or YAML is no Markdown document.
    !/\b(json|yaml)\b/i.test(shape.join()) && '@output markdown',
    text(shape.join('\n\n')).trim(),
    '{{request}}',
  ]);
  return { source, notes };
}

function parentLine({ value, line }: Entry, notes: Note[]): string {
  const name = shown(value);
  if (!name) return '';
  notes.push({
    line,
    message: 'promptc never applies `extends`, so it is kept as a comment. `@extends` would apply it.',
  });
  return comment(`extends: ${name}`);
}

/** Numbered or bulleted lines, each with the lines that continue it. Parlance numbers them again. */
function stepsOf(chain: string): string[] {
  const marker = /^[ \t]?(?:\d+[.)](?!\d)|\d+、|[-*•](?=\s))[ \t]*/m;
  const margin = /^[ \t]*(?=\S)/m.exec(chain)?.[0] ?? '';
  const flush = chain.replace(/^[ \t]+/gm, (space) => space.slice(margin.length));
  return flush.split(marker.test(flush) ? marker : '\n').filter((step) => step.trim());
}
