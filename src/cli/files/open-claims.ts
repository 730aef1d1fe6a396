import { excerpt, isClaimsPath, textOfFile } from '../../api/internal/base.ts';
import {
  count,
  describeFindings,
  isDiff,
  isNotebookPath,
  loadClaims,
  markOf,
  reportOn,
  type ClaimsReport,
  type ClaimsResults,
} from '../../api/internal/language.ts';
import { formatDiagnostic, namedFromHere } from '../print/diagnostics.ts';
import { printReport, printTable } from '../print/terminal.ts';
import { locate } from './disk-workspace.ts';
import { readText } from './read.ts';

export interface OpenClaims {
  /** Its diagnostics name their files from the current folder. */
  report: ClaimsReport & ClaimsResults;
  /** Those diagnostics, as they are printed. */
  printed: string[];
}

export function holdsClaims(path: string): boolean {
  return isClaimsPath(path) || isNotebookPath(path);
}

export async function openClaims(file: string, folder?: string): Promise<OpenClaims> {
  const source = await readText(file);
  const location = locate(file, folder);
  const { workspace, path } = location;
  const { checker, report } = await workspace.settle(() => {
    const checker = loadClaims(source, { path, files: workspace.files });
    return { checker, report: reportOn(checker) };
  });
  const { sources } = checker.modules;
  const diagnostics = report.diagnostics.map((diagnostic) => namedFromHere(diagnostic, location, file));
  const printed = report.diagnostics.map(({ file }, at) =>
    formatDiagnostic(diagnostics[at]!, textOfFile(sources, file)),
  );
  return { report: { ...report, diagnostics }, printed };
}

/** What the file printed, its diagnostics, with `inFull` each claim, and last the consistency report. */
export function printClaims(file: string, { report, printed }: OpenClaims, inFull: boolean): void {
  const { claims, diffs, findings, diagnostics } = report;
  for (const text of [...report.printed, ...printed]) printReport(text);
  const rows = [...claims, ...diffs].map((item) => {
    const value = isDiff(item) ? item.sides.map(({ value }) => value).join(item.diverges ? ' ≠ ' : ' = ') : item.value;
    return [isDiff(item) ? 'diff' : item.kind, item.name, excerpt(value ?? '', 40), markOf(item).label];
  });
  if (inFull) printTable(rows);
  const isPartial = diagnostics.some(({ severity }) => severity === 'error');
  const tally = `${count(claims.length, 'claim')}, ${count(diffs.length, 'diff')}`;
  printReport(`${file}: ${tally}${isPartial ? ', apart from those with errors' : ''}. ${describeFindings(findings)}`);
}
