import { expose } from 'comlink';
import { filesOf, withLibrary } from '../../core/base/files.ts';
import { loadClaims, reportOn } from '../../core/claims/check.ts';
import { Indexes } from '../../core/claims/documents.ts';
import type { ClaimsReport } from '../../core/claims/report.ts';
import { completeClaims, definitionInClaims, hoverClaims, type Checked } from '../../core/services/claims.ts';
import { noTexts, withChanges, type Request } from './texts.ts';

const indexes = new Indexes();
let own = noTexts;
let library = noTexts;
let last: Checked | undefined;
/** The texts of the documents in the last report, which the page still has. */
let sent = new Map<string, string>();

function checked({ source, path, changes }: Request): Checked {
  own = withChanges(own, changes.files);
  library = withChanges(library, changes.library);
  if (last?.source === source && last.path === path && !changes.files.length && !changes.library.length) return last;
  const checker = loadClaims(source, { path, files: withLibrary(filesOf(own), filesOf(library)), indexes });
  return (last = { source, path, checker, report: reportOn(checker) });
}

const api = {
  /** A document that is as it was in the last report has no text, or each keystroke would copy it. */
  check(request: Request): { report: ClaimsReport; unchanged: string[] } {
    const { claims, diffs, documents, findings, printed, uses, diagnostics } = checked(request).report;
    const unchanged = new Set(documents.flatMap(({ name, text }) => (sent.get(name) === text ? name : [])));
    sent = new Map(documents.map(({ name, text }) => [name, text]));
    const slim = documents.map((document) => (unchanged.has(document.name) ? { ...document, text: '' } : document));
    return {
      report: { claims, diffs, documents: slim, findings, printed, uses, diagnostics },
      unchanged: [...unchanged],
    };
  },
  complete: (request: Request, offset: number) => completeClaims(checked(request), offset),
  hover: (request: Request, offset: number) => hoverClaims(checked(request), offset),
  definition: (request: Request, offset: number) => definitionInClaims(checked(request), offset),
};

export type ClaimsWorker = typeof api;

expose(api);
