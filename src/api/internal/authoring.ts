export { asText, shownFiles, type Assignment } from '../../assist/draft/assignment.ts';
export { draftSource, refusalOfDraft } from '../../assist/draft/draft-source.ts';
export { findFailures } from '../../assist/draft/find-failures.ts';
export { draftResultOf } from '../../assist/draft/headless.ts';
export { instructionsFor } from '../../assist/draft/instructions.ts';
export { reviewedOf } from '../../assist/draft/record.ts';
export { enhance } from '../../assist/enhance/enhance.ts';
export { routeIn } from '../../assist/router/in-workspace.ts';
export { adopt } from '../../assist/templates/adopt.ts';
export { asksForMachine, type Machine } from '../../assist/templates/machine.ts';
export { generatedMark } from '../../formats/export/code/literal.ts';
export {
  exportFormats,
  isRequestFormat,
  type Exported,
  type ExportFormat,
  type NotExported,
} from '../../formats/export/formats.ts';
export { exportRequest } from '../../formats/export/portable-request.ts';
export { exportProgram, focused } from '../../formats/export/write.ts';
export {
  filesAround,
  foreignOf,
  importers,
  importForeign,
  noteText,
  recogniseUnasked,
  worksAsParlance,
  type Imported,
} from '../../formats/import/import-source.ts';
export type { Foreign } from '../../formats/import/importer.ts';
export { traitsOf } from '../../formats/views/task-graph.ts';
