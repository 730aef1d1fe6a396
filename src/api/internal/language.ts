export { examineClaims, loadClaims, reportOn, type ClaimsResults } from '../../core/claims/check.ts';
export { describeFindings } from '../../core/claims/consistency.ts';
export { isDiff, markOf } from '../../core/claims/marks.ts';
export { isNotebookPath } from '../../core/claims/modules.ts';
export type { ClaimsReport } from '../../core/claims/report.ts';
export { check, type CheckOptions } from '../../core/compiler/check.ts';
export { compile, previewTask } from '../../core/compiler/compile.ts';
export type { CallRange, Compiled, Rendering, TaskOutline } from '../../core/compiler/compiled.ts';
export { declaredAmong, type Program } from '../../core/compiler/program.ts';
export { readReply } from '../../core/contract/read/read-reply.ts';
export { replyFiles, type ReplyFile } from '../../core/contract/reply-files.ts';
export { directiveHelp } from '../../core/directives/help.ts';
export { directiveNamed, directiveNames, directives } from '../../core/directives/table.ts';
export { builtinTools, type ToolSpec } from '../../core/directives/tools.ts';
export { assistantInstruction, lexiconMarkdown } from '../../core/lexicon/for-assistants.ts';
export {
  completeClaims,
  definitionInClaims,
  hoverClaims,
  type Checked as CheckedClaimsFile,
} from '../../core/services/claims.ts';
export { complete } from '../../core/services/completion.ts';
export type { Meaning } from '../../core/services/describe.ts';
export { format } from '../../core/services/format.ts';
export { hover } from '../../core/services/hover.ts';
export { definition, rename } from '../../core/services/navigation.ts';
export { summaryOf, templatesInReach } from '../../core/services/templates.ts';
export { compact, count, dollars, duration, percent, percentRange } from '../../core/text/figures.ts';
export { spellOutHidden } from '../../core/text/hidden.ts';
export { placeAt, placesIn } from '../../core/text/places.ts';
export { indexDocument } from '../../core/text/quotes/index-document.ts';
export { promptTokens } from '../../core/text/tokens.ts';
export { readInput } from '../../core/types/input.ts';
export { printType } from '../../core/types/print.ts';
export { alternatives, isMedia } from '../../core/types/type.ts';
export type { Workspace } from '../../core/workspace/workspace.ts';
export { workspaceWithDocuments } from '../../documents/workspace.ts';
export { convertPrompt } from '../../formats/import/convert-prompt.ts';
