// From text to forms, through the grammar's tree.

import type { TreeCursor } from '@lezer/common';
import type { LRParser } from '@lezer/lr';
import { parser } from '../../../grammar/claims.grammar';
import { fixTitles as commonFixes } from '../base/catalogue.ts';
import type { Finding, Range } from '../base/diagnostic.ts';
import { isExact } from '../base/numbers.ts';
import { addFix, insertAt, replace } from '../base/reporter.ts';
import { finding, fixTitles } from './catalogue.ts';

export type Form = Range &
  (
    | { kind: 'list'; items: Form[] }
    | { kind: 'symbol' | 'keyword' | 'string'; value: string }
    | { kind: 'number'; value: number }
    | { kind: 'boolean'; value: boolean }
  );

export type ListForm = Extract<Form, { kind: 'list' }>;

/** A form at the top of a file. A damaged one holds as much as could be read. */
export interface Statement {
  form: Form;
  damage?: Finding;
}

/** With its type written out, or the library's declarations would name the grammar, which is not among them. */
export const claimsParser: LRParser = parser;

const damagedParser = parser.configure({ dialect: 'damaged' });

const escapes: Record<string, string> = { '"': '"', '\\': '\\', n: '\n', t: '\t' };

function unescape(text: string): string {
  return text.replace(/\\(["\\nt])/g, (_, letter: string) => escapes[letter]!);
}

class FormReader {
  private damage?: Finding;

  constructor(
    private readonly text: string,
    private readonly offset: number,
    private readonly cursor: TreeCursor,
  ) {}

  statements(): Statement[] {
    const statements: Statement[] = [];
    for (let more = this.cursor.firstChild(); more; more = this.cursor.nextSibling()) {
      this.damage = undefined;
      const form = this.form();
      if (form) statements.push({ form, damage: this.damage });
    }
    return statements;
  }

  private form(): Form | undefined {
    const { name } = this.cursor;
    const from = this.cursor.from + this.offset;
    const to = this.cursor.to + this.offset;
    if (name === 'List') return this.list(from, to);
    const value = this.text.slice(this.cursor.from, this.cursor.to);
    switch (name) {
      case 'Symbol':
      case 'Builtin':
      case 'Variable':
        return { kind: 'symbol', value, from, to };
      case 'Keyword':
        return { kind: 'keyword', value, from, to };
      case 'String':
        return { kind: 'string', value: unescape(value.slice(1, -1)), from, to };
      case 'Boolean':
        return { kind: 'boolean', value: value === 'true', from, to };
      case 'Number': {
        const number = Number(value.replaceAll('_', ''));
        if (!isExact(value, number)) this.damage ??= finding('number-too-large', { from, to });
        return { kind: 'number', value: number, from, to };
      }
      case 'OpenString':
        this.damage ??= finding('unclosed-string', { from, to: from + 1 });
        return { kind: 'string', value: unescape(value.slice(1)), from, to };
      case 'TooDeep':
        this.damage ??= finding('expression-too-deep', { from, to: from + 1 });
        return { kind: 'list', items: [], from, to };
      case 'Stray':
        this.damage = addFix(finding('stray-parenthesis', { from, to }), commonFixes.remove, replace({ from, to }, ''));
        return { kind: 'list', items: [], from, to };
    }
    return undefined;
  }

  private list(from: number, to: number): Form {
    const items: Form[] = [];
    const wasSound = !this.damage;
    for (this.cursor.firstChild(); this.cursor.nextSibling();) {
      const item = this.form();
      if (item) items.push(item);
    }
    if (this.cursor.name === 'Unclosed') {
      to = items.at(-1)?.to ?? from + 1;
      // The outermost list is the one to point at, and its fix closes the inner ones too.
      const inner = this.damage?.code === 'unclosed-list' ? this.damage.fixes[0]!.edits[0]!.insert : undefined;
      if (wasSound && (!this.damage || inner)) {
        const unclosed = finding('unclosed-list', { from, to: from + 1 });
        this.damage = addFix(unclosed, fixTitles.closeList, insertAt(to, `${inner ?? ''})`));
      }
    }
    this.cursor.parent();
    return { kind: 'list', items, from, to };
  }
}

/** The text's first character counts as being at `offset`. */
export function readStatements(text: string, offset = 0): Statement[] {
  const statements = new FormReader(text, offset, parser.parse(text).cursor()).statements();
  if (!statements.some(({ damage }) => damage)) return statements;
  return new FormReader(text, offset, damagedParser.parse(text).cursor()).statements();
}

/** The word that a list begins with. */
export function headOf(form: Form | undefined): string | undefined {
  const head = form?.kind === 'list' ? form.items[0] : undefined;
  return head?.kind === 'symbol' ? head.value : undefined;
}

/** A symbol and a string of the same spelling are one name. */
export function nameIn(form: Form | undefined): string | undefined {
  return form?.kind === 'symbol' || form?.kind === 'string' ? form.value : undefined;
}

/** Of a notebook, only its `scheme` fences that begin with `;; pltg`. All else becomes blank, so that places stay. */
export function codeOfNotebook(markdown: string): string {
  let fence: { mark: string; isCode?: boolean } | undefined;
  const lines = markdown.split('\n').map((line) => {
    const [, mark = '', language] = /^ {0,3}(`{3,}|~{3,})\s*(\S*)/.exec(line) ?? [];
    if (!fence) fence = mark ? { mark, isCode: language === 'scheme' ? undefined : false } : undefined;
    else if (mark.startsWith(fence.mark) && !language) fence = undefined;
    else if (line.trim() && (fence.isCode ??= /^\s*;;\s*pltg\b/.test(line))) return line;
    return ' '.repeat(line.length);
  });
  return lines.join('\n');
}
