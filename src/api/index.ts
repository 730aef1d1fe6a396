// The library, as the manual describes it. `internal` has what the command needs besides, which may change freely.

export type { DraftResult } from '../assist/draft/headless.ts';
export type { Enhanced } from '../assist/enhance/enhance.ts';
export type { Routing } from '../assist/router/route.ts';
export type { Diagnostic, Edit, Fix } from '../core/base/diagnostic.ts';
export type { Json } from '../core/base/json.ts';
export type { Message } from '../core/base/message.ts';
export type { Problem } from '../core/base/problem.ts';
export type { ModelSettings } from '../core/base/settings.ts';
export type { Compiled, Input, Span } from '../core/compiler/compiled.ts';
export type { ToolSpec } from '../core/directives/tools.ts';
export type { RunEvent } from '../core/records/run.ts';
export type { RunResult } from '../core/records/summary.ts';
export type { Place } from '../core/text/places.ts';
export type { Type } from '../core/types/type.ts';
export type { Hooks } from '../runtime/hooks.ts';
export type { GivenModel } from '../runtime/providers/given-model.ts';
export type { Progress } from '../runtime/recorder.ts';
export type { DescribedTool, ToolFunction } from '../runtime/tools/functions.ts';
export type { Proposal, ToolUse, ValueStore } from '../runtime/tools/tool.ts';
export type { CompileOptions } from './options.ts';

export { readReply, type ReadResult } from '../core/contract/read/read-reply.ts';
export type { Lexicon, Term } from '../core/lexicon/lexicon.ts';
export { parseLexicon } from '../core/lexicon/parse.ts';
export { format } from '../core/services/format.ts';
export { indexDocument, type DocumentIndex } from '../core/text/quotes/index-document.ts';
export * from './authoring.ts';
export * from './compile.ts';
export * from './documents.ts';
export * from './run.ts';
export * from './test.ts';
export * from './tune.ts';
