import { providerIds, reasoningLevels } from '../base/settings.ts';
import { lineEndAt, lineStartAt } from '../base/source.ts';
import { check, type CheckOptions } from '../compiler/check.ts';
import { directiveHelp } from '../directives/help.ts';
import { directiveNames, directives, type Directive } from '../directives/table.ts';
import type { Sighting } from '../expression/context.ts';
import { missingClosers } from '../syntax/syntax-errors.ts';
import { alternatives, type Type, type TypeTable } from '../types/type.ts';
import { lineContext, mayStand, type LineContext } from './context.ts';
import { meaningsAt, type Meaning } from './describe.ts';
import { namesInWorkspace, termsInScope } from './workspace-words.ts';

export interface Completions {
  /** The options replace the text from here to the cursor. */
  from: number;
  options: Meaning[];
  /** The options are providers; a list of models would belong here too. */
  takesModels?: true;
}

/** Stands in for the unfinished word, so that the checker can say what it knows at that place. */
const probe = '__probe__';
const longestLine = 2000;
const lastWord = /[\p{ID_Continue}]*$/u;

const choice = (label: string, help = ''): Meaning => ({ label, kind: 'choice', detail: '', help });

/** What could be written at `offset`. */
export function complete(source: string, offset: number, environment: CheckOptions = {}): Completions | null {
  const start = lineStartAt(source, offset);
  const before = source.slice(start, offset);
  if (before.length > longestLine) return null;
  const context = lineContext(source, offset);
  if (context.literal) return null;
  const upTo = (typed: string, options: Meaning[]): Completions | null =>
    options.length ? { from: offset - typed.length, options } : null;

  if (!context.fenced) {
    const word = /^\s*(@\w*)$/.exec(before)?.[1];
    if (word) return upTo(word, directivesFor(context));
    const names = namesInWorkspace(before, source, environment);
    if (names) return upTo(names.typed, names.options);
    const model = /^\s*@(?:model\s+|fallback\s+(?:\S+[\s,]+)*)([^\s,]*)$/.exec(before)?.[1];
    if (model !== undefined)
      return {
        ...upTo(
          model,
          providerIds.map((id) => choice(id)),
        )!,
        takesModels: true,
      };
    const level = /^\s*@reasoning\s+(\w*)$/.exec(before)?.[1];
    if (level !== undefined)
      return upTo(
        level,
        reasoningLevels.map((level) => choice(level)),
      );
  }

  const opening = before.search(/(?<!\\)\{\{(?!.*(?:\}\}|\{\{))/);
  const inCode = /^(Arguments|FieldLine|Binding|BindingName)$/.test(context.node.name);
  const takesBinding =
    !inCode && context.owners[0]?.directive.block === 'bindings' && /^\s*\p{ID_Continue}*$/u.test(before);
  if (!inCode && !takesBinding && opening < 0) {
    const terms = termsInScope(before, source, environment);
    return context.fenced ? null : upTo(terms.typed, terms.options);
  }

  const codeStart = inCode || takesBinding ? 0 : opening + 2;
  /** Checks the source with `code` and the probe in place of this line's unfinished code. */
  const look = (code: string, ...endings: string[]): { word?: Sighting; types: TypeTable } => {
    let word: Sighting | undefined;
    let types: TypeTable = {};
    for (const ending of endings) {
      const line = code + probe + ending + missingClosers(code.slice(codeStart)).closers + (codeStart ? ' }}' : '');
      const patched = source.slice(0, start) + line + source.slice(lineEndAt(source, offset));
      ({ types } = check(patched, {
        ...environment,
        onSight: (seen) => seen.text === probe && !seen.declares && (word = seen),
      }));
      if (word) break;
    }
    return { word, types };
  };

  const compared = /\s*[!=]==?\s*("[^"]*|)$/.exec(before);
  if (compared) {
    const { word, types } = look(`${before.slice(0, compared.index)}.`, '');
    const options = word?.kind === 'member' && word.receiver !== 'regex' ? choicesOf(word.receiver, types) : [];
    if (options.length || compared[1]) return upTo(compared[1]!, options);
  }
  const bound =
    context.node.parent?.name === 'Binding' || context.node.name === 'Binding'
      ? /^\s*(\S+)\s*=\s*("[^"]*|)$/.exec(before)
      : null;
  if (bound || takesBinding) {
    const { inputs, types } = check(source, environment);
    const input = inputs.find(({ name }) => name === bound?.[1]);
    if (bound) return upTo(bound[2]!, input ? choicesOf(input.type, types) : []);
    const options = inputs.map(({ name, help }): Meaning => ({
      ...choice(name, help),
      kind: 'value',
      insert: `${name} = `,
    }));
    return upTo(before.trim(), options);
  }
  if (/^["']/.test(missingClosers(before.slice(codeStart)).closers)) return null;

  const typed = lastWord.exec(before)![0];
  if (/^\d/.test(typed)) return null;
  const { word, types } = look(before.slice(0, before.length - typed.length), '', ' : null');
  if (!word) {
    // In a fence, a placeholder that starts with an unknown name is text.
    return context.fenced
      ? upTo(
          typed,
          check(source, environment).inputs.map(({ name, help }) => ({ ...choice(name, help), kind: 'value' })),
        )
      : null;
  }
  const options = meaningsAt(word, types).filter(({ label }) => label !== probe);
  const callable = word.kind === 'value' && word.scope.get(probe)?.kind !== 'undeclared';
  return upTo(typed, callable ? [...options, ...meaningsAt({ ...word, kind: 'function' }, types)] : options);
}

function directivesFor(context: LineContext): Meaning[] {
  return directiveNames.flatMap((name) => {
    const directive: Directive = directives[name];
    if (!mayStand(directive, context)) return [];
    const { usage, form } = directive;
    return {
      label: `@${name}`,
      kind: 'directive',
      detail: ` ${usage}`,
      help: directiveHelp[name].help,
      insert: `@${name}${form === 'none' ? '' : ' '}`,
    };
  });
}

function choicesOf(type: Type, types: TypeTable): Meaning[] {
  return alternatives(type, types).flatMap((option) => {
    if (option.kind === 'bool') return [choice('true'), choice('false')];
    return option.kind === 'literal' ? choice(JSON.stringify(option.value), option.help) : [];
  });
}
