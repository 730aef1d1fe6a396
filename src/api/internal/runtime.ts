import { once } from '../../core/base/once.ts';

export type { Call } from '../../runtime/call/call-types.ts';
export { checkModel, printCheck } from '../../runtime/call/check-model.ts';
export { chooseModel, modelsOf } from '../../runtime/call/choose-model.ts';
export { exactRequest, firstCall, printRequest } from '../../runtime/call/exact-request.ts';
export { systemClock } from '../../runtime/clock.ts';
export { newHeader } from '../../runtime/header.ts';
export { defaultMaxCalls, environmentConnections, systemLookUp } from '../../runtime/headless.ts';
export type { Host, Questions, ReplyCache } from '../../runtime/host.ts';
export { reviewLesson } from '../../runtime/lessons/review.ts';
export { Mutex } from '../../runtime/mutex.ts';
export { refusalOf } from '../../runtime/not-sendable.ts';
export { noModel, seconds, unknownProvider } from '../../runtime/problems.ts';
export { isLoopback } from '../../runtime/providers/address.ts';
export { readBatchResults, type BatchResult } from '../../runtime/providers/batch-results.ts';
export { contextWarning } from '../../runtime/providers/context-size.ts';
export { listModels } from '../../runtime/providers/list.ts';
export type { McpClient } from '../../runtime/providers/mcp/client.ts';
export { LinkError, type Link } from '../../runtime/providers/mcp/link.ts';
export { loadCatalogue } from '../../runtime/providers/load-catalogue.ts';
export { fullModelName, parseModelName, providers } from '../../runtime/providers/table.ts';
export { findEndpoint, findTarget, isProblem } from '../../runtime/providers/target.ts';
export type { Listeners } from '../../runtime/recorder.ts';
export type { VectorCache } from '../../runtime/retrieval/vector-cache.ts';
export { runProgram } from '../../runtime/run.ts';
export {
  batchColumn,
  checkBatch,
  mostResultBytes,
  repeatsIn,
  withResults,
  writeBatch,
} from '../../runtime/suite/batch.ts';
export { describeEstimate, estimateSuite } from '../../runtime/suite/estimate.ts';
export { runSuite, type SuiteOptions } from '../../runtime/suite/run-suite.ts';
export { Suite, type TrialSlot } from '../../runtime/suite/suite.ts';
export { argumentsOf, signatureOf } from '../../runtime/tools/describe.ts';
export { sentIn } from '../../runtime/tools/sent.ts';
export { serverNameProblem, serverTools, serverUrlProblem } from '../../runtime/tools/servers.ts';
export type { OutsideTool, Proposal, ToolUse, ValueStore } from '../../runtime/tools/tool.ts';

// These bring large packages, which most commands never need.
export const loadMcp = {
  client: once(() => import('../../runtime/providers/mcp/client.ts')),
  http: once(() => import('../../runtime/providers/mcp/http.ts')),
  stdio: once(() => import('../../runtime/providers/mcp/stdio.ts')),
};
