import type { Range } from '../base/diagnostic.ts';
import { sha256Of } from '../base/hash.ts';
import { directives } from '../directives/table.ts';
import type { DirectiveNode, Item, Part } from '../syntax/ast.ts';
import { trimRange } from '../syntax/words.ts';

interface Read {
  source: string;
  /** What was read as arguments or as a placeholder, without its layout, by its offset. */
  canonical: ReadonlyMap<number, string>;
  /** What the schemas and lexicons that it uses say. */
  hashed: readonly string[];
}

/** The first 8 hex digits of SHA-256 over the canonical form. Changing that form breaks a promise: see `docs/formats.md`. */
export function specHash(items: readonly Item[], read: Read, sha256 = sha256Of): string {
  return sha256(canonicalForm(items, read)).slice(0, 8);
}

export function canonicalForm(items: readonly Item[], read: Read): string {
  const lines: string[] = [];
  const argumentsAt = ({ from, to }: Range): string => read.canonical.get(from) ?? read.source.slice(from, to);

  function textOf(parts: readonly Part[]): string {
    let text = '';
    for (const part of parts) {
      if (typeof part === 'string') {
        text += escaped(part);
        continue;
      }
      const inner = part.kind === 'placeholder' && trimRange(read.source, part.from + 2, part.to - 2);
      const expression = inner ? read.canonical.get(inner.from) : undefined;
      text += expression === undefined ? escaped(read.source.slice(part.from, part.to)) : `{{${expression}}}`;
    }
    return text;
  }

  /** `flowing` says whether text has come before, so that a blank line would be sent. */
  function write(block: readonly Item[], indent: string, flowing: boolean): void {
    let blank = false;
    for (const item of block) {
      blank ||= item.kind === 'blank' && flowing;
      if (addsText(item)) {
        if (blank && !continuesChain(item)) lines.push(`${indent}|`);
        blank = false;
        flowing = true;
      }
      if (item.kind === 'text') lines.push(`${indent}|${textOf(item.parts)}`);
      else if (item.kind === 'field') lines.push(`${indent}:${argumentsAt(item)}`);
      else if (item.kind === 'binding') {
        const value =
          item.literal === undefined ? read.canonical.get(item.from) : `${item.name}=${JSON.stringify(item.literal)}`;
        lines.push(`${indent}=${value ?? `${item.name}=${argumentsAt(item.value)}`}`);
      } else if (item.kind === 'directive' && directives[item.name].group !== 'Tests') {
        const rest = item.text ? textOf(item.text.parts) : argumentsAt(item.args);
        lines.push(`${indent}@${item.name}${rest && ` ${rest}`}`);
        write(item.block, `${indent} `, flows(item) || item.text !== undefined);
      }
    }
  }

  write(items, '', false);
  return [lines.join('\n').trimEnd(), ...read.hashed.map((text) => `+${text}`)].join('\n');
}

function escaped(text: string): string {
  return text.includes('{') || text.includes('\\') ? text.replace(/[\\{]/g, '\\$&') : text;
}

/** Whether the text of its block joins the text around it. */
function flows({ name }: DirectiveNode): boolean {
  return directives[name].group === 'Control' || name === 'optional';
}

function addsText(item: Item): boolean {
  return item.kind === 'text' || (item.kind === 'directive' && flows(item) && item.block.some(addsText));
}

function continuesChain(item: Item): boolean {
  return item.kind === 'directive' && (item.name === 'elif' || item.name === 'else');
}
