// What `tune()` returns and `parlance tune --json` prints.

import { relativePath } from '../../core/base/files.ts';
import type { JsonObject } from '../../core/base/json.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { StoredEvent } from '../../core/records/run.ts';
import { endOf } from '../../core/records/summary.ts';
import { candidatesOf, describeTuning, isImproved, reportOf, type Candidate } from '../../core/records/tuning.ts';

export interface TuneResult {
  /** Only if the gain on the held-out cases has a `p` below 0.05. */
  improved: boolean;
  /** The starting one, unless `improved`. */
  source: string;
  /** Any that `source` needs added, by their paths from its folder. */
  files: Record<string, string>;
  /** How many requests were sent. */
  calls: number;
  /** `before` and `after` are shares, from 0 to 1. `inputs` is empty if it ended before these cases were scored. */
  heldOut: {
    inputs: JsonObject[];
    before: number;
    after: number;
    p: number;
    fixed: number;
    broke: number;
    uses: number;
  };
  /** The verdict in words. */
  summary: string;
  /** The one that was chosen, also if it is not `improved`, and then all of them. */
  best?: Candidate;
  candidates: Candidate[];
  error?: Problem;
}

const unscored = { inputs: [], before: 0, after: 0, p: 1, fixed: 0, broke: 0 };

export function refusedTuning(source: string, message: string): TuneResult {
  const error = { code: 'cannot-tune', message };
  return {
    improved: false,
    source,
    files: {},
    calls: 0,
    heldOut: { ...unscored, uses: 0 },
    summary: message,
    candidates: [],
    error,
  };
}

export function tuneResultOf(events: readonly StoredEvent[], path: string, source: string): TuneResult {
  const report = reportOf(events)!;
  const candidates = candidatesOf(events).map(
    ({ index, parent, key, model, source, files, reason, dropped, passed, tried, calls, tokens, cost }) => {
      const named = Object.entries(files).map(([name, text]) => [relativePath(path, name), text]);
      return {
        index,
        parent,
        key,
        model,
        source,
        files: Object.fromEntries(named) as Record<string, string>,
        reason,
        dropped,
        passed,
        tried,
        calls,
        tokens,
        cost,
      };
    },
  );
  const best = candidates.find(({ index }) => index === report.chosen)!;
  const improved = isImproved(report);
  const { inputs, before, after, p, fixed, broke } = report.heldOut ?? unscored;
  return {
    improved,
    source: improved ? best.source : source,
    files: improved ? best.files : {},
    calls: report.calls,
    heldOut: { inputs: inputs as JsonObject[], before, after, p, fixed, broke, uses: report.uses },
    summary: describeTuning(report),
    best,
    candidates,
    error: endOf(events)?.error,
  };
}
