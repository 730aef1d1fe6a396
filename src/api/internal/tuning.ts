export { refusedTuning, tuneResultOf, type TuneResult } from '../../assist/tune/result.ts';
export { openTask, type TuningTask } from '../../assist/tune/task.ts';
export { checkPlan, defaultTuningCalls, estimateTuning, runTuning, type TuningPlan } from '../../assist/tune/tune.ts';
export { Refusal } from '../../core/base/refusal.ts';
export { describeSpendingOfCall, describeUses, summarizeTuning, usesOf } from '../../core/records/tuning.ts';
