// The page's services, in the protocol's terms.

import {
  CompletionItemKind,
  LSPErrorCodes,
  ResponseError,
  type CompletionItem,
  type Hover,
  type Location,
  type MarkupContent,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import * as language from '../../api/internal/language.ts';
import { checkWithServers } from '../host/servers.ts';
import { mostListed } from './live-folder.ts';
import type { Subject } from './projects.ts';

/** Asks the service for a prompt, or that for claims. */
async function ask<Result>(
  { path, lines: { source }, isClaims, workspace: plain }: Subject,
  ofPrompt: (source: string, options: ReturnType<language.Workspace['at']>) => Result,
  ofClaims: (checked: language.CheckedClaimsFile) => Result,
): Promise<Result> {
  const { workspace } = isClaims ? { workspace: plain } : await checkWithServers(plain, path, source);
  return workspace.settle(() => {
    if (!isClaims) return ofPrompt(source, workspace.at(path));
    const checker = language.loadClaims(source, { path, files: workspace.files });
    return ofClaims({ source, path, checker, report: language.reportOn(checker) });
  });
}

/** Help may quote a stranger's lexicon or document, so all but its code spans is kept from being markup, such as an image. */
function markdown(help: string, signature?: string): MarkupContent {
  const text = help
    .replace(/\s+/g, ' ')
    .replace(/(?<!`)`[^`]+`(?!`)|[\\`*_[\]<>#&~|]/g, (found) => (found.length > 1 ? found : `\\${found}`));
  const head = signature ? `\`\`\`\n${signature.replace(/`{3,}|\s+/g, ' ')}\n\`\`\`\n` : '';
  return { kind: 'markdown', value: head + text };
}

const kinds: Record<language.Meaning['kind'], CompletionItemKind> = {
  directive: CompletionItemKind.Keyword,
  value: CompletionItemKind.Variable,
  field: CompletionItemKind.Field,
  function: CompletionItemKind.Function,
  type: CompletionItemKind.Struct,
  choice: CompletionItemKind.EnumMember,
  term: CompletionItemKind.Text,
};

export async function complete(subject: Subject, offset: number): Promise<CompletionItem[]> {
  const found = await ask<{ from: number; to?: number; options: language.Meaning[] } | null>(
    subject,
    (source, options) => language.complete(source, offset, options),
    (checked) => language.completeClaims(checked, offset),
  );
  if (!found) return [];
  const { lines } = subject;
  // The editor has closed the quotation marks, which a choice brings too.
  const closesString = lines.source[found.from] === '"' && found.from < offset && lines.source[offset] === '"';
  const { from, to = closesString ? offset + 1 : offset } = found;
  return found.options.map(({ label, kind, detail, help, insert = label }) => ({
    label,
    kind: kinds[kind],
    sortText: `${kind === 'function' ? 1 : 0}${label}`,
    textEdit: lines.edit({ from, to, insert }),
    ...(detail.trim() && { detail: label + detail }),
    ...(help && { documentation: markdown(help) }),
  }));
}

export async function hover(subject: Subject, offset: number): Promise<Hover | null> {
  const found = await ask(
    subject,
    (source, options) => language.hover(source, offset, options),
    (checked) => language.hoverClaims(checked, offset),
  );
  return found && { contents: markdown(found.help, found.signature), range: subject.lines.range(found) };
}

export async function definition(subject: Subject, offset: number): Promise<Location | null> {
  const place = await ask(
    subject,
    (source, options) => language.definition(source, offset, options) ?? null,
    (checked) => language.definitionInClaims(checked, offset),
  );
  const file = place && subject.fileAt(place.file);
  return file ? { uri: file.uri, range: file.lines.range(place) } : null;
}

export async function rename(subject: Subject, offset: number, wanted: string): Promise<WorkspaceEdit> {
  const refusal = (why: string): Error => new ResponseError(LSPErrorCodes.RequestFailed, why);
  const found = await ask(
    subject,
    (source, options) => language.rename(source, offset, wanted, options),
    () => ({ problem: 'Only the names of a prompt can be renamed.' }),
  );
  if ('problem' in found) throw refusal(found.problem);
  if (subject.workspace.files.list().length >= mostListed)
    throw refusal(
      'This folder has too many files to find every use. Put a parlance.json in the folder of your prompts.',
    );
  const changes = [...found.edits].map(([path, edits]) => {
    const file = subject.fileAt(path);
    // Prompts of other workspaces may use it too.
    if (!file || file.isInLibrary)
      throw refusal(`\`${found.name}\` also stands in \`${path}\`, which is not in this workspace.`);
    return [file.uri, edits.map((edit) => file.lines.edit(edit))];
  });
  return { changes: Object.fromEntries(changes) };
}

export function format({ lines, isClaims }: Subject): TextEdit[] {
  const { source } = lines;
  const insert = isClaims ? source : language.format(source);
  return insert === source ? [] : [lines.edit({ from: 0, to: source.length, insert })];
}
