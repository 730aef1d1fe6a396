import type { Range } from '../base/diagnostic.ts';
import { lineStartAt } from '../base/source.ts';
import { check, type CheckOptions } from '../compiler/check.ts';
import { directiveHelp } from '../directives/help.ts';
import { directiveNamed, type DirectiveName } from '../directives/table.ts';
import type { Sighting } from '../expression/context.ts';
import type { SourcedTerm } from '../lexicon/scope.ts';
import { lineContext } from './context.ts';
import { meaningsAt } from './describe.ts';
import { summaryOf, templatesInReach } from './templates.ts';
import { toolsInReach } from './workspace-words.ts';

export interface Hover extends Range {
  signature: string;
  help: string;
}

/** Explains the directive, name, field, function, type, term or template whose character is at `offset`. */
export function hover(source: string, offset: number, environment: CheckOptions = {}): Hover | null {
  const { node } = lineContext(source, offset + 1);
  if (node.name.endsWith('DirectiveName')) {
    const word = source.slice(node.from, node.to).trim();
    const { usage } = directiveNamed(word.slice(1))!;
    const { help } = directiveHelp[word.slice(1) as DirectiveName];
    const from = node.to - word.length;
    if (offset < from) return null;
    return { from, to: node.to, signature: `${word} ${usage}`.trim(), help };
  }

  const start = lineStartAt(source, offset);
  const [head, name = ''] = /^\s*@(?:tool|call)\s+(\w+)/.exec(source.slice(start, offset + 100)) ?? [];
  const range = { from: start + (head?.length ?? 0) - name.length, to: start + (head?.length ?? 0) };
  const tool =
    range.from <= offset && offset < range.to && toolsInReach(source, environment).find((spec) => spec.name === name);
  if (tool)
    return {
      ...range,
      signature: `${name}(${Object.keys(tool.parameters.properties ?? {}).join(', ')})`,
      help: tool.description,
    };

  const seen: Sighting[] = [];
  let term: Hover | null = null;
  const isHere = ({ from, to }: Range): boolean => from <= offset && offset < to;
  const { types } = check(source, {
    ...environment,
    onSight: (word) => isHere(word) && seen.push(word),
    onFile: (name, path) =>
      isHere(name) &&
      /^\s*@(?:extends|agent)\s/.test(source.slice(start, offset)) &&
      (term = explainTemplate(name, path, environment)),
    onTerm: (mention, terms) =>
      isHere(mention) && (term = { ...mention, signature: terms[0]!.term, help: terms.map(explainTerm).join(' ') }),
  });
  const [word] = seen;
  const meaning = word && meaningsAt(word, types).find(({ label }) => label === word.text);
  return meaning
    ? { from: word.from, to: word.to, signature: meaning.label + meaning.detail, help: meaning.help }
    : term;
}

function explainTemplate({ from, to }: Range, path: string, environment: CheckOptions): Hover | null {
  const template = templatesInReach(environment).find((each) => each.path === path);
  if (!template) return null;
  const { inputs } = check(template.text, { ...environment, path });
  const takes = inputs.map(({ name, required }) => (required ? name : `${name}?`)).join(', ');
  const origin = template.kind === 'own' ? `From \`${path}\`.` : 'Built in.';
  return {
    from,
    to,
    signature: template.name + (takes && `(${takes})`),
    help: `${summaryOf(template)} ${origin}`.trim(),
  };
}

function explainTerm({ definition, aliases, domain }: SourcedTerm): string {
  return [definition, aliases.length && `Not: ${aliases.join(', ')}.`, domain && `From the domain \`${domain}\`.`]
    .filter(Boolean)
    .join(' ');
}
