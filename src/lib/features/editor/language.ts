import { foldNodeProp, indentService, indentUnit, LanguageSupport, LRLanguage, syntaxTree } from '@codemirror/language';
import { RangeSetBuilder, type EditorState } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from '@codemirror/view';
import type { SyntaxNode } from '@lezer/common';
import { directiveNamed } from '../../../core/directives/table.ts';
import { indentationOf } from '../../../core/syntax/indentation.ts';
import { mixedParser } from '../../../core/syntax/parser.ts';
import { promptTags } from '../../../core/syntax/tags.ts';

/** From the end of a node's first line to the end of its last that is not blank. */
function foldBlock(node: SyntaxNode, { doc }: EditorState): { from: number; to: number } | null {
  const first = doc.lineAt(node.from);
  let last = doc.lineAt(node.to - 1);
  while (last.number > first.number && /^\s*(@#(\s.*)?)?$/.test(last.text)) last = doc.line(last.number - 1);
  return last.number > first.number ? { from: first.to, to: last.to } : null;
}

const language = LRLanguage.define({
  name: 'parlance',
  parser: mixedParser((parser) =>
    parser.configure({ props: [promptTags, foldNodeProp.add({ 'Directive Fence Binding': foldBlock })] }),
  ),
  languageData: { commentTokens: { line: '@#' }, indentOnInput: /^\s*@(?:else|elif |example ?|case |task )$/ },
});

const unit = 2;

/** Whether a line is incomplete without a block under it. */
function opensBlock(line: string): boolean {
  const [, name = '', rest = ''] = /^\s*@(\w+)(?:\s+(.*))?$/.exec(line) ?? [];
  const directive = directiveNamed(name);
  if (!directive) return /^\s*[^\s=]+\s*=\s*$/.test(line);
  if (directive.block === 'fields') return !rest.includes('=');
  if (directive.form === 'text') return !rest.trim();
  return directive.block !== 'none' && !['require', 'next', 'tool', 'call', 'agent'].includes(name);
}

const indentation = indentService.of((context, position) => {
  const { state } = context;
  const { text, from } = context.lineAt(position, 1);
  if (from === 0 && context.simulatedBreak !== 0) return null;
  const above = context.simulatedBreak === from ? context.lineAt(from, -1) : state.doc.lineAt(from - 1);
  const column = indentationOf(above.text);
  if (/^\s*@el(se|if)\b/.test(text)) return columnOf(/^\s*@(el)?if\s/, state, above.from, indentationOf(text));
  // These come one after another, and never one inside another.
  const [, sibling] = /^\s*(@(?:example|case|task))\b/.exec(text) ?? [];
  if (sibling) return columnOf(new RegExp(`^\\s*${sibling}\\b`), state, above.from, indentationOf(text));
  // A second Enter leaves the block.
  if (!above.text.trim()) return 0;
  const holder = syntaxTree(state).resolveInner(above.from + above.text.length, -1);
  const isCode =
    holder.name === 'LiteralLine' ||
    holder.parent?.name === 'Fence' ||
    (holder.name === 'PlainLine' && !/^\s*@/.test(above.text));
  return !isCode && opensBlock(above.text) ? column + unit : column;
});

/** The column of the nearest such directive around `above`, to which a line at `column` can step out. */
function columnOf(directive: RegExp, state: EditorState, above: number, column: number): number | null {
  for (let node: SyntaxNode | null = syntaxTree(state).resolve(above, 1); node; node = node.parent) {
    const header = node.name === 'Directive' ? state.doc.lineAt(node.from).text : '';
    if (directive.test(header) && indentationOf(header) <= column) return indentationOf(header);
  }
  return null;
}

const placeholderMark = Decoration.mark({ class: 'cm-placeholder-mark' });

function markPlaceholders({ state, visibleRanges }: EditorView): DecorationSet {
  const marks = new RangeSetBuilder<Decoration>();
  let end = 0;
  for (const { from, to } of visibleRanges) {
    syntaxTree(state).iterate({
      from,
      to,
      enter(node) {
        if (node.name === 'Placeholder' && node.from >= end) marks.add(node.from, (end = node.to), placeholderMark);
      },
    });
  }
  return marks.finish();
}

const placeholders = ViewPlugin.define(
  (view) => ({
    marks: markPlaceholders(view),
    update({ view, state, startState, docChanged, viewportChanged }: ViewUpdate) {
      if (docChanged || viewportChanged || syntaxTree(state) !== syntaxTree(startState))
        this.marks = markPlaceholders(view);
    },
  }),
  // As an outer decoration, the mark stays one piece around the colours inside it.
  { provide: (plugin) => EditorView.outerDecorations.of((view) => view.plugin(plugin)?.marks ?? Decoration.none) },
);

export function parlance(): LanguageSupport {
  return new LanguageSupport(language, [indentUnit.of(' '.repeat(unit)), indentation, placeholders]);
}
