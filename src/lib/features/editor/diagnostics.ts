import { codeSpans } from '$lib/ui/code-spans.ts';
import { diagnosticCount, setDiagnostics, type Diagnostic as Lint } from '@codemirror/lint';
import type { EditorView } from '@codemirror/view';
import type { Diagnostic, Fix } from '../../../core/base/diagnostic.ts';

/** Underlines these diagnostics, each with its message and fixes in a tooltip. */
export function underline(
  editor: EditorView,
  diagnostics: readonly Diagnostic[],
  applyFix: (diagnostic: Diagnostic, fix: Fix) => void,
): void {
  const { state } = editor;
  if (diagnostics.length === 0 && diagnosticCount(state) === 0) return;
  const lints = diagnostics.map((diagnostic): Lint => ({
    from: Math.min(diagnostic.from, state.doc.length),
    to: Math.min(diagnostic.to, state.doc.length),
    severity: diagnostic.severity,
    message: diagnostic.message,
    renderMessage: () => withCode(diagnostic.message),
    actions: diagnostic.fixes.map((fix) => ({
      name: fix.title.replaceAll('`', ''),
      apply: () => applyFix(diagnostic, fix),
    })),
  }));
  editor.dispatch(setDiagnostics(state, lints));
}

function withCode(message: string): HTMLElement {
  const element = document.createElement('span');
  for (const { text, code } of codeSpans(message)) {
    element.append(code ? Object.assign(document.createElement('code'), { textContent: text }) : text);
  }
  return element;
}
