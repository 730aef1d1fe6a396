// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- The declaration is of a module, so no import can name it.
/// <reference path="./handlebars.d.ts" />
import { parse } from 'handlebars/dist/cjs/handlebars/compiler/base.js';
import { excerpt } from '../../../core/base/source.ts';

/** `line` is in the template, from 1. */
type Fault = (line: number, message: string) => void;

function attempt(template: string): hbs.AST.Program | undefined {
  try {
    return parse(template);
  } catch {
    return undefined;
  }
}

/** Handlebars stops at its first fault. So a template that has any is mended first, and each is told. */
export function parseTemplate(template: string, fault: Fault): hbs.AST.Program {
  const program = attempt(template) ?? attempt(mended(template, fault));
  if (program) return program;
  fault(1, 'Handlebars cannot read this template, so all of it is kept as text.');
  const whole = parse('text');
  Object.assign(whole.body[0]!, { value: template });
  return whole;
}

/** An escaped opening, a comment, a tag, or an opening that nothing closes. */
const tags =
  /(?<!\\)\\\{\{|\{\{~?!--[^]{0,20000}?--~?\}\}|\{\{(?:(?!\{\{|\}\})[^])*\}\}(?:\}(?<=\{\{\{[^{}]*\}\}\}))?|\{\{/g;

/** With the same lines: a bad tag is made text, and an open block is closed. */
function mended(template: string, fault: Fault): string {
  const open: { name: string; line: number; hasElse?: boolean }[] = [];
  const depths = new Map<string, number>();
  let line = 1;
  let counted = 0;
  const close = (isForced: boolean): string => {
    const { name, line } = open.pop()!;
    depths.set(name, depths.get(name)! - 1);
    if (isForced) fault(line, `Nothing closes \`{{#${name}}}\`, so it ends with the block or the file that it is in.`);
    return `{{/${name}}}`;
  };
  let text = template.replace(tags, (tag, offset: number) => {
    for (; counted < offset; counted++) if (template[counted] === '\n') line++;
    const asText = (why: string): string => {
      fault(line, `\`${excerpt(tag)}\` ${why}, so it is kept as text.`);
      return `\\${tag}`;
    };
    if (tag.startsWith('\\')) return tag;
    if (tag === '{{') return asText('is never closed');
    const [, sign = '', name = ''] = /^\{\{~?\s*(#[>*]?|\^|\/|else\b)?\s*([^\s~}]*)/.exec(tag)!;
    if (sign === '/') {
      if (!depths.get(name)) return asText('closes no block');
      let closings = '';
      while (open.at(-1)!.name !== name) closings += close(true);
      close(false);
      return closings + tag;
    }
    if (sign === 'else' || (sign === '^' && !name)) {
      const block = open.at(-1);
      if (!block || block.hasElse || !attempt(`{{#a}}${tag}{{/a}}`)) return asText('belongs to no block');
      block.hasElse = !name;
      return tag;
    }
    if (!attempt(sign ? `${tag}{{/${name}}}` : tag)) return asText('is not valid Handlebars');
    if (sign) {
      open.push({ name, line });
      depths.set(name, (depths.get(name) ?? 0) + 1);
    }
    return tag;
  });
  while (open.length) text += close(true);
  return text;
}
