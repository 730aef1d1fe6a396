export { reportHtml } from '../../bundle/results/html.ts';
export {
  readBaseline,
  testResultOf,
  type ColumnResult,
  type FileReport,
  type Gate,
  type TestResult,
} from '../../bundle/results/json.ts';
export { caseCellsOf, reasonsOf } from '../../bundle/trial-table.ts';
export { confusionsOf, describeConfusion } from '../../core/records/confusion.ts';
export { comparePaired, describePaired } from '../../core/records/paired.ts';
export { familyOf, originOf, sourcesOf, turnsAfter, type Origin } from '../../core/records/conversation.ts';
export { digestOf } from '../../core/records/digest.ts';
export { replyHints } from '../../core/records/hints.ts';
export {
  exportLine,
  filterHistory,
  titleOf,
  type HistoryEntry,
  type HistoryFilter,
} from '../../core/records/history.ts';
export { lessonPaths } from '../../core/records/lesson-paths.ts';
export { outcomeOf, outcomes } from '../../core/records/outcome.ts';
export { isOutcomeUnknown, type Run, type RunEvent, type RunHeader } from '../../core/records/run.ts';
export { cachedReplySchema, historyEntrySchema, runSchema } from '../../core/records/schemas.ts';
export { defaultCacheHours } from '../../core/records/settings.ts';
export { statisticsOf } from '../../core/records/statistics.ts';
export { figuresOf, type ColumnFigures, type Rate } from '../../core/records/suite-figures.ts';
export { describeTally, tallyOf, worstOf, type Column, type Plan, type Trial } from '../../core/records/suite.ts';
export {
  hasTasks,
  ownAttempts,
  resultOf,
  summarize,
  type RunResult,
  type RunSummary,
} from '../../core/records/summary.ts';
export { passesOf } from '../../core/records/tasks.ts';
export { uncountedIn } from '../../core/records/uncounted.ts';
export { settingsShape } from '../../core/records/value-schemas.ts';
export { programOf } from '../../core/records/version.ts';
