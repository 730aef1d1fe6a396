import { CodeActionKind, DiagnosticSeverity, type CodeAction, type Diagnostic as Shown } from 'vscode-languageserver';
import type { Diagnostic } from '../../api/internal/base.ts';
import { check, examineClaims } from '../../api/internal/language.ts';
import { checkWithServers } from '../host/servers.ts';
import type { Subject } from './projects.ts';

export interface Found {
  diagnostic: Shown;
  fixes: CodeAction[];
}

const severities = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

/** What `parlance check` finds. A mistake in another file stands where this one names that, and leads there. */
export async function diagnose(subject: Subject): Promise<Found[]> {
  const { path, lines, fileAt } = subject;
  const all = await diagnosticsOf(subject);
  const named = all.some(({ file }) => file !== path) && !subject.isClaims ? await placesNaming(subject) : undefined;
  return all.map((found) => {
    const { file, line, code, severity, message } = found;
    const other = file === path ? undefined : fileAt(file);
    const diagnostic: Shown = {
      source: 'parlance',
      code,
      severity: severities[severity],
      range: lines.range(file === path ? found : (named?.get(file) ?? { from: 0, to: 0 })),
      message: file === path ? message : `In \`${file}\`, line ${line}: ${message}`,
      ...(other && {
        relatedInformation: [{ location: { uri: other.uri, range: other.lines.range(found) }, message }],
      }),
    };
    const fixes = found.fixes.flatMap(({ title, edits, file: edited = file }) => {
      const target = fileAt(edited);
      if (!target) return [];
      const changes = { [target.uri]: edits.map((edit) => target.lines.edit(edit)) };
      return {
        title: title.replaceAll('`', ''),
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnostic],
        edit: { changes },
      };
    });
    return { diagnostic, fixes };
  });
}

async function diagnosticsOf({ path, lines: { source }, isClaims, workspace: plain }: Subject): Promise<Diagnostic[]> {
  if (isClaims) return plain.settle(() => examineClaims(source, { path, files: plain.files }).diagnostics);
  const { program, workspace } = await checkWithServers(plain, path, source);
  return workspace.settle(() => workspace.compile(program, {}).diagnostics);
}

/** For each file that the source takes in, however indirectly, the name in the source that leads to it. */
async function placesNaming({
  path,
  lines: { source },
  workspace,
}: Subject): Promise<Map<string, { from: number; to: number }>> {
  return workspace.settle(() => {
    const places = new Map<string, { from: number; to: number }>();
    let outermost = { from: 0, to: 0 };
    check(source, {
      ...workspace.at(path),
      onFile(name, file) {
        if (name.to <= source.length) outermost = name;
        if (!places.has(file)) places.set(file, outermost);
      },
    });
    return places;
  });
}
