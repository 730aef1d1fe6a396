import { parseMixed, type SyntaxNode, type Tree } from '@lezer/common';
import { ContextTracker, type LRParser } from '@lezer/lr';
import { parser } from '../../../grammar/parlance.grammar';
import { directiveNamed } from '../directives/table.ts';

const tops = {
  expression: 'ExpressionForm',
  list: 'ListForm',
  input: 'InputForm',
  var: 'VarForm',
  type: 'TypeForm',
  output: 'OutputForm',
  field: 'FieldForm',
  rule: 'RuleForm',
  loop: 'LoopForm',
  table: 'TableForm',
  task: 'TaskForm',
  call: 'CallForm',
} as const;

/** A top rule of the argument layer. */
export type ArgumentForm = keyof typeof tops;

/** The line layer alone. It accepts any text. */
export const lineParser: LRParser = parser.configure({ top: 'File' });

/** An argument stands in no block, and keeping track of one would slow each of its tokens. */
const contextTracker = new ContextTracker({ start: null, strict: false });

function parsersFor(base: LRParser, strict: boolean): Record<ArgumentForm, LRParser> {
  const entries = Object.entries(tops).map(([form, top]) => [form, base.configure({ top, strict, contextTracker })]);
  return Object.fromEntries(entries) as Record<ArgumentForm, LRParser>;
}

// The compiler reports one syntax error a line, so it has no use for recovery, which is most of the cost of bad input.
const strictParsers = parsersFor(parser, true);

/** The tree of a directive's arguments, or the offset in `text` after the last token that fitted. */
export function parseArguments(form: ArgumentForm, text: string): Tree | number {
  const parse = strictParsers[form].startParse(text);
  try {
    for (;;) {
      const tree = parse.advance();
      if (tree) return tree;
    }
  } catch (thrown) {
    if (thrown instanceof SyntaxError) return parse.parsedPos;
    throw thrown;
  }
}

/** Longer arguments stay opaque in the editor, where recovering from errors in them could hold up typing. */
const longestMounted = 5000;

/** Both layers as one parser, for the editor. `decorate` adds node props, such as those for highlighting. */
export function mixedParser(decorate: (base: LRParser) => LRParser = (base) => base): LRParser {
  const base = decorate(lineParser);
  const inner = parsersFor(base, false);
  const formOf = (before: SyntaxNode | null, read: (from: number, to: number) => string): string | undefined =>
    before?.name === 'BindingName'
      ? 'expression'
      : directiveNamed(read(before!.from, before!.to).trim().slice(1))?.form;

  return base.configure({
    wrap: parseMixed(({ name, from, to, node }, input) => {
      if (to - from > longestMounted) return null;
      if (name === 'FieldLine') {
        const end = input.read(to - 1, to) === '\n' ? to - 1 : to;
        return { parser: inner.field, overlay: [{ from, to: end }] };
      }
      if (name === 'Placeholder') {
        return to - from > 4 ? { parser: inner.expression, overlay: [{ from: from + 2, to: to - 2 }] } : null;
      }
      if (name !== 'Arguments') return null;
      const form = formOf(node.prevSibling, (start, end) => input.read(start, end));
      return form && form in inner ? { parser: inner[form as ArgumentForm], overlay: [{ from, to }] } : null;
    }),
  });
}
