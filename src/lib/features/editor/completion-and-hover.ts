import { compilation } from '$lib/state/compilation.svelte.ts';
import { codeSpans } from '$lib/ui/code-spans.ts';
import { compiler } from '$lib/worker/client.ts';
import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  type CompletionSource,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { EditorView, hoverTooltip, keymap, type Tooltip } from '@codemirror/view';
import type { Meaning } from '../../../core/services/describe.ts';
import type { Hover } from '../../../core/services/hover.ts';

interface Sources {
  /** The models to offer after `@model`, each as `provider/id`. */
  models: () => Promise<string[]>;
}

/** In a longer file, help would keep the worker from compiling. */
const longestAssisted = 1_000_000;

function helpCard(help: string, signature?: string): HTMLElement {
  const card = document.createElement('div');
  card.className = 'cm-help';
  if (signature) card.append(Object.assign(document.createElement('pre'), { textContent: signature }));
  for (const { text, code } of codeSpans(help)) {
    card.append(code ? Object.assign(document.createElement('code'), { textContent: text }) : text);
  }
  return card;
}

export function toCompletion({ label, kind, detail, help, insert }: Meaning): Completion {
  return {
    label,
    detail,
    apply: insert,
    boost: kind === 'function' ? -50 : 0,
    ...(help && { info: () => helpCard(help) }),
  };
}

async function completions(
  { state, pos, explicit }: CompletionContext,
  sources: Sources,
): Promise<CompletionResult | null> {
  const line = state.doc.lineAt(pos);
  const before = line.text.slice(0, pos - line.from);
  // Plain prose has nothing to complete, and after a space or a bracket a list would only get in the way of Enter.
  const inCode = /^\s*@|\{\{|^\s+\S/.test(before);
  const invited = /[\p{L}_.@"/]$|\{\{$|^\s*@(model|fallback|reasoning|extends|include|domain|lexicon) $/u.test(before);
  if (!(explicit || (inCode && invited))) return null;

  const { job } = compilation;
  const found = job && (await compiler.ask('complete', job, pos).catch(() => null));
  // In prose, a list of terms comes only when it is asked for.
  if (!found || (!explicit && found.options[0]?.kind === 'term')) return null;
  const options = found.options.map(toCompletion);
  if (found.takesModels) for (const label of await sources.models()) options.push({ label, boost: -10 });
  // A word that is already whole needs no list, which would take the Enter that ends its line.
  const typed = state.sliceDoc(found.from, pos);
  if (!explicit && !found.takesModels && options.some(({ label }) => label === typed)) return null;
  const closesString = typed.startsWith('"') && state.sliceDoc(pos, pos + 1) === '"';
  return { from: found.from, to: closesString ? pos + 1 : pos, options };
}

const look = EditorView.theme({
  '.cm-help': { padding: '6px 10px' },
  '.cm-help pre': { margin: '0 0 2px', color: 'var(--accent)', whiteSpace: 'pre-wrap' },
  '.cm-tooltip.cm-completionInfo': { padding: '0' },
  '.cm-completionDetail': { marginLeft: '0' },
  // With no room beside the list, the help would lie on top of it.
  '.cm-tooltip.cm-completionInfo:is(.cm-completionInfo-left-narrow, .cm-completionInfo-right-narrow)': {
    visibility: 'hidden',
  },
});

/** Completion, and hover help from whatever explains the character at an offset. */
export function assistance(
  complete: CompletionSource,
  explain: (offset: number) => Promise<Hover | null> | undefined,
): Extension {
  const tooltip = async ({ state }: EditorView, position: number, side: -1 | 1): Promise<Tooltip | null> => {
    if (state.doc.length > longestAssisted) return null;
    const found = await explain(side < 0 ? position - 1 : position)?.catch(() => null);
    if (!found) return null;
    return {
      pos: found.from,
      end: found.to,
      above: true,
      create: () => ({ dom: helpCard(found.help, found.signature) }),
    };
  };
  return [
    autocompletion({
      override: [(context) => (context.state.doc.length > longestAssisted ? null : complete(context))],
      icons: false,
    }),
    keymap.of([{ key: 'Tab', run: acceptCompletion }]),
    hoverTooltip(tooltip, { hideOnChange: true }),
    look,
  ];
}

/** For a prompt, where the compiler works out both. */
export function assist(sources: Sources): Extension {
  return assistance(
    (context) => completions(context, sources),
    (offset) => compilation.job && compiler.ask('hover', compilation.job, offset),
  );
}
