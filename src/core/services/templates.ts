import { builtinPath, noFiles, resolvePath } from '../base/files.ts';
import { Reporter } from '../base/reporter.ts';
import { normalizeSource } from '../base/source.ts';
import type { BuiltinTemplate } from '../compiler/builtin-templates.ts';
import type { CheckOptions } from '../compiler/check.ts';
import { templateFolders, templateNames } from '../compiler/checks/expand.ts';
import { readLines } from '../syntax/lines.ts';
import { labelOf } from '../syntax/text.ts';

export interface Template {
  /** As `@extends` names it. */
  name: string;
  path: string;
  kind: BuiltinTemplate['kind'] | 'own';
  text: string;
}

type Reach = Pick<CheckOptions, 'path' | 'files' | 'templates'>;

/** The person's other prompts, each under the name by which this one would extend it. */
export function ownTemplates({ path: from = 'main.parl', files = noFiles }: Reach): Template[] {
  return templateNames(from, files.list()).flatMap((name) => {
    const path = templateFolders(from)
      .map((folder) => resolvePath(folder, `${name}.parl`))
      .find((each) => each !== from && files.read(each) !== undefined);
    const text = path && files.read(path);
    return path && typeof text === 'string' ? { name, path, kind: 'own', text: normalizeSource(text) } : [];
  });
}

/** Those, and the built-in ones that they do not shadow. */
export function templatesInReach(reach: Reach): Template[] {
  const own = ownTemplates(reach);
  const builtin = [...(reach.templates?.() ?? [])].filter(([name]) => !own.some((each) => each.name === name));
  return [...own, ...builtin.map(([name, template]) => ({ name, path: builtinPath(name), ...template }))];
}

/** The comment that a template opens with. */
export function summaryOf({ text }: Pick<Template, 'text'>): string {
  return /^\s*@#[ \t]*(.*)/.exec(text)?.[1] ?? '';
}

export function triggersOf({ text }: Pick<Template, 'text'>): string[] {
  if (!text.includes('@trigger')) return [];
  return readLines(text, new Reporter()).flatMap((item) =>
    item.kind === 'directive' && item.name === 'trigger' ? labelOf(text.slice(item.args.from, item.args.to)) : [],
  );
}
