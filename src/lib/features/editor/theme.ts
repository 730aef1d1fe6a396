import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const highlighting = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--accent)', fontWeight: '600' },
  { tag: tags.special(tags.brace), color: 'var(--accent)' },
  { tag: [tags.string, tags.regexp], color: 'var(--code-string)' },
  {
    tag: [tags.typeName, tags.number, tags.bool, tags.labelName, tags.escape, tags.function(tags.variableName)],
    color: 'var(--code-type)',
  },
  { tag: [tags.lineComment, tags.monospace], color: 'var(--muted)' },
]);

function underline(style: string, colour: string): Record<string, string> {
  return { backgroundImage: 'none', textDecoration: `underline ${style} ${colour} 1px`, textUnderlineOffset: '3px' };
}

const control = {
  border: '1px solid var(--line-strong)',
  borderRadius: '6px',
  background: 'var(--bg)',
  font: 'inherit',
};

const look = EditorView.theme({
  '&': { height: '100%', fontSize: 'var(--code-size)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', fontVariantLigatures: 'none', lineHeight: 'var(--code-leading)' },
  '.cm-content': { padding: '10px 0 40px', caretColor: 'var(--text)' },
  '.cm-line': { padding: '0 16px 0 2px' },
  '.cm-content ::selection': { background: 'var(--selection)' },
  '.cm-placeholder': { color: 'var(--muted)' },
  '.cm-placeholder-mark': { borderRadius: '3px', background: 'var(--accent-soft)', color: 'var(--accent)' },
  '.cm-lit': { background: 'var(--lit)' },
  '.cm-invisible': { padding: '0 2px', borderRadius: '3px', background: 'var(--bad-soft)', color: 'var(--bad)' },

  '.cm-gutters': { border: 'none', background: 'var(--bg)', color: 'var(--muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '33px', padding: '0 0 0 10px' },
  '.cm-foldGutter .cm-gutterElement': { width: '14px', textAlign: 'center' },
  '.cm-fold-open': { opacity: '0' },
  '.cm-gutters:hover .cm-fold-open': { opacity: '1' },
  '.cm-foldPlaceholder': { padding: '0 5px', border: 'none', background: 'var(--line)', color: 'var(--text)' },

  '.cm-lintRange-error': underline('wavy', 'var(--bad)'),
  '.cm-lintRange-warning': underline('wavy', 'var(--warn)'),
  '.cm-lintRange-hint': underline('dotted', 'var(--muted)'),
  '.cm-diagnostic': { margin: '0', padding: '6px 10px', borderLeft: 'none' },
  '.cm-diagnosticAction': { padding: '0', background: 'none', color: 'var(--accent)', fontWeight: '600' },

  '.cm-tooltip': {
    maxWidth: 'min(520px, 94vw)',
    border: '1px solid var(--line-strong)',
    borderRadius: 'var(--radius)',
    background: 'var(--bg)',
    boxShadow: 'var(--shadow)',
    font: '13px/1.45 var(--font)',
  },
  '.cm-tooltip-section:not(:first-child)': { borderTop: '1px solid var(--line)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { padding: '4px', font: 'var(--code-size) var(--mono)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '4px 8px', borderRadius: '4px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    background: 'var(--accent-soft)',
    color: 'inherit',
  },
  '.cm-completionMatchedText': { color: 'var(--accent)', fontWeight: '600', textDecoration: 'none' },
  '.cm-completionDetail': { color: 'var(--muted)', fontStyle: 'normal' },

  '.cm-panels': { background: 'var(--panel)', color: 'inherit', font: '13px var(--font)' },
  '.cm-panels.cm-panels-top': { borderBottom: '1px solid var(--line)' },
  '.cm-panel.cm-search': { padding: '6px 32px 6px 16px' },
  '.cm-panel.cm-search label': { display: 'inline-flex', alignItems: 'center', fontSize: 'inherit' },
  '.cm-panel.cm-search [name=close]': { top: '10px', right: '10px', width: '24px', fontSize: '18px' },
  '.cm-textfield': { ...control, minHeight: '28px', padding: '2px 8px' },
  '.cm-button, .cm-button:active': { ...control, minHeight: '28px', padding: '0 8px' },
  '.cm-searchMatch': { background: 'var(--warn-soft)', outline: '1px solid var(--line-strong)' },
  '.cm-searchMatch-selected': { outline: '1px solid var(--warn)' },
});

export const theme: Extension = [look, syntaxHighlighting(highlighting)];
