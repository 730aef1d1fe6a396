import { stringify } from 'yaml';
import type { JsonObject } from '../../core/base/json.ts';
import { listNames } from '../../core/base/names.ts';
import type { Input } from '../../core/compiler/compiled.ts';
import { typesWithin } from '../../core/types/shared.ts';
import { toSchema } from '../../core/types/to-schema.ts';
import type { Type } from '../../core/types/type.ts';
import { configKeys, pluginOf } from '../import/dotprompt/names.ts';
import type { Exported } from './formats.ts';
import { leftOut, notesOf, otherTasks, settingsBeyond } from './losses.ts';
import type { Path, Test } from './paths.ts';
import { stepsWithin } from './steps.ts';
import type { ExportInput } from './subject.ts';
import { templateOf, type Mark } from './template.ts';

/** Handlebars takes these for a helper or a constant, unless they follow `this.`. */
const reserved =
  /^(json|role|history|section|media|if(Equals)?|unless(Equals)?|each|with|lookup|log|else|this|undefined)$/;

/** Writes marks as Handlebars, in the order of the text. */
class Tags {
  private readonly loops: string[][] = [];

  of(mark: Mark): string {
    switch (mark.kind) {
      case 'if':
        return `{{#${helperOf(mark.test)} ${this.operands(mark.test)}}}`;
      case 'else':
        return '{{else}}';
      case 'end-if':
        return `{{/${helperOf(mark.test)}}}`;
      case 'for': {
        const list = this.path(mark.list);
        this.loops.push([mark.item, mark.index ?? []].flat());
        return `{{#each ${list} as |${this.loops.at(-1)!.map(segment).join(' ')}|}}`;
      }
      case 'end-for':
        this.loops.pop();
        return '{{/each}}';
      case 'value': {
        const path = this.path(mark.path);
        const each = (marker: string, between: string): string =>
          `{{#each ${path}}}${marker}{{this}}{{#unless @last}}${between}{{/unless}}{{/each}}`;
        if (mark.as === 'lines') return each('- ', '\n');
        if (mark.as === 'commas') return each('', ', ');
        if (mark.as === 'json') return `{{json ${path}${mark.indent ? ` indent=${mark.indent}` : ''}}}`;
        return mark.as === 'image' ? `{{media url=${path}}}` : `{{${path}}}`;
      }
    }
  }

  private operands({ path, equals, isPresence }: Test): string {
    if (equals === undefined)
      return `${this.path(path)}${isPresence && path.type.kind !== 'string' ? ' includeZero=true' : ''}`;
    return `${this.path(path)} ${typeof equals === 'string' ? `"${equals.replaceAll('"', '\\"')}"` : equals}`;
  }

  private path({ names }: Path): string {
    const isLocal = this.loops.some((loop) => loop.includes(names[0]!));
    const start = isLocal ? '' : this.loops.length ? '@root.' : reserved.test(names[0]!) ? 'this.' : '';
    return start + names.map(segment).join('.');
  }
}

function segment(name: string): string {
  return /^(else|this|true|false|null|undefined)$/.test(name) ? `[${name}]` : name;
}

function helperOf({ negated, equals }: Test): string {
  return `${negated ? 'unless' : 'if'}${equals === undefined ? '' : 'Equals'}`;
}

/** Text and tags, so that no brace or backslash of the text is read with a tag. `~` takes out the space beside it. */
function handlebars(pieces: readonly (string | Mark)[], tags: Tags): string {
  const texts = pieces.map((piece) => (typeof piece === 'string' ? piece : undefined));
  return pieces
    .map((piece, index) => {
      if (typeof piece === 'string') {
        const escaped = piece.replace(/(\\?)\{\{/g, (_, backslash) => `${backslash && '\\ {{~!}}'}\\{{`);
        const before = index > 0 && piece.startsWith('}') ? ' ' : '';
        return before + escaped + (index < pieces.length - 1 && /[{\\]$/.test(piece) ? ' ' : '');
      }
      const tag = tags.of(piece);
      const opened = /[{\\]$/.test(texts[index - 1] ?? '') ? `{{~${tag.slice(2)}` : tag;
      return texts[index + 1]?.startsWith('}') ? `${opened.slice(0, -2)}~}}` : opened;
    })
    .join('');
}

function inputSection(inputs: readonly Input[], { program }: ExportInput): JsonObject | undefined {
  if (!inputs.length) return undefined;
  const fields = inputs.map(({ name, required, type, help }) => ({ name, optional: !required, type, help }));
  const defaults = inputs.flatMap(({ name, default: value }) => (value === undefined ? [] : [[name, value]]));
  return {
    schema: toSchema({ kind: 'object', fields }, program.types),
    ...(defaults.length > 0 && { default: Object.fromEntries(defaults) }),
  };
}

export function asDotprompt(subject: ExportInput): Exported {
  const { program, compiled, task } = subject;
  const { settings, schema, output } = compiled.focus ?? compiled;
  const { messages, inputs, fixed } = templateOf(subject, true);

  const [provider = '', ...id] = (subject.model ?? settings.model ?? '').split('/');
  const config = Object.entries(configKeys).flatMap(([key, own]) => (own in settings ? [[key, settings[own]]] : []));
  // Dotprompt reads a schema that names no one type as Picoschema.
  const holdsSchema = typeof schema?.type === 'string';
  const head = {
    model: id.length ? [pluginOf(provider), ...id].join('/') : undefined,
    config: config.length ? Object.fromEntries(config) : undefined,
    tools: compiled.offered.length ? compiled.offered : undefined,
    input: inputSection(inputs, subject),
    output: schema && output.form !== 'yaml' ? { format: 'json', schema: holdsSchema ? schema : undefined } : undefined,
  };
  const yaml = stringify(head, { lineWidth: 0, aliasDuplicateObjects: false });
  const tags = new Tags();
  const turns = messages.map(
    ({ role, pieces }) => `{{role "${role === 'assistant' ? 'model' : role}"}}\n${handlebars(pieces, tags)}\n`,
  );

  const kindsIn = (types: Type[]): string[] => typesWithin(types, program.types).map(({ kind }) => kind);
  const given = kindsIn(inputs.map(({ type }) => type));
  const checks = stepsWithin((task ?? program.main).body).flatMap((step) =>
    step.kind === 'rule' ? (step.onlyWarns ? '@prefer' : '@require') : step.kind === 'judge' ? '@judge' : [],
  );
  const checked = [...checks, ...kindsIn([output.type]).filter((kind) => kind === 'quote' || kind === 'term')];
  return {
    text: `---\n${yaml}---\n${turns.join('')}`,
    notes: notesOf([
      otherTasks(compiled),
      fixed.length > 0 &&
        `Handlebars cannot work out ${listNames(fixed, 'or')}, or hold what depends on it. That is written as it comes out for the present inputs.`,
      checked.length > 0 && `Nothing checks ${listNames([...new Set(checked)], 'or')} there, and no reply is repaired.`,
      leftOut('Dotprompt', [
        ...settingsBeyond(settings, ['model', ...Object.values(configKeys)]),
        ...(program.cases.length ? ['@case'] : []),
      ]),
      !!provider && !id.length && `\`${provider}\` names no one model, so none is written.`,
      schema &&
        !holdsSchema &&
        output.form === 'typed' &&
        'The schema has no one type, so only the messages describe it.',
      compiled.offered.length > 0 && 'The tools are only named. Your program has to define them.',
      given.some((kind) => kind === 'document' || kind === 'audio') &&
        'Give a document or a recording as its text, not as a path.',
      given.includes('image') && 'Give an image as an address or a data URL, not as a path.',
      turns.some((turn) => /^<[^\s<>]+>\n\{\{/m.test(turn)) &&
        'The tags around a value stay the same, even if the value holds them.',
      turns.some((turn) => turn.includes('<<<dotprompt:')) &&
        'Dotprompt reads `<<<dotprompt:` in the text as a mark of its own, and has no escape for it.',
    ]),
  };
}
