import type { Problem } from '../../base/problem.ts';
import { isProblem, type Candidate, type Reading } from './candidate.ts';
import { describeShape } from './fit/expected.ts';
import type { Fitter, Trial } from './fit/fitter.ts';
import { naturalValue } from './fit/scalar.ts';
import { asksFor } from './fit/shape.ts';
import type { Loose } from './loose.ts';
import { failures } from './messages.ts';
import type { Relevance } from './relevance.ts';
import { failed, fromTrial, type ReadResult } from './result.ts';

/** A candidate, fitted to the type. */
export interface Attempt extends Candidate {
  result: ReadResult;
  /** It is a try at the answer, whether or not it fits. */
  relevant: boolean;
  value?: Loose;
}

/** Fits a candidate by the first of its readings that works. Failing that, reports the first that was about the answer. */
export function attempt(candidate: Candidate, text: string, fitter: Fitter, relevance: Relevance): Attempt {
  const { shape } = fitter.schema;
  let best: Attempt | undefined;
  for (const read of candidate.problem ? [() => candidate.problem!] : candidate.readings) {
    const reading = read();
    let next: Attempt;
    if (isProblem(reading)) {
      const isData = candidate.form !== 'outline' && (!candidate.inline || reading.code === 'cut-off');
      const relevant = isData || relevance.mentionsField(text.slice(candidate.from, candidate.to));
      next = { ...candidate, result: failed(reading), relevant };
    } else if (relevance.isTemplate(reading.value)) {
      next = { ...candidate, result: failed(failures.template(describeShape(shape))), relevant: false };
    } else {
      const { value, liberties } = reading;
      const trial = fitter.trial(value, shape);
      const result = fromTrial(trial, liberties);
      const problem = result.ok && candidate.form === 'outline' && runOn(value, trial, candidate.following, fitter);
      if (problem) return { ...candidate, result: failed(problem), value, relevant: true };
      next = { ...candidate, result, value, relevant: result.ok || relevance.isAttempt(value) };
    }
    if (next.result.ok) return next;
    if (!best || (next.relevant && !best.relevant)) best = next;
  }
  return best!;
}

/** A labelled text has no end mark, so what would be set aside after it, as prose or an unknown key, may be more of it. */
function runOn(value: Loose, trial: Trial, following: string | undefined, fitter: Fitter): Problem | undefined {
  if (value.kind !== 'entries') return undefined;
  const { entries } = value;
  const dropped = new Set(trial.log.dropped);
  for (const [index, [key, item]] of entries.entries()) {
    const next = entries[index + 1];
    const rest = next ? dropped.has(next[1]) && `${next[0]}:` : following;
    if (!rest || item.kind !== 'plain' || dropped.has(item) || typeof naturalValue(item) !== 'string') continue;
    const longer: Loose = { kind: 'quoted', text: `${item.text}\n\n${rest}` };
    const { log } = fitter.trial({ kind: 'entries', entries: [[key, longer]] }, fitter.schema.shape);
    const takesMore = log.problems.kept.every(({ code, steps }) => code === 'missing' || steps.length === 0);
    if (takesMore) return failures.runsOn(key, rest);
  }
  return undefined;
}

/** Where a list is expected, joins objects that follow one another with nothing but commas or bullets between. */
export function joinJsonLines(candidates: Candidate[], text: string, fitter: Fitter): Candidate[] {
  if (candidates.length < 2 || !fitter.schema.shape.some((option) => asksFor(option, 'array'))) return candidates;
  const runs: { candidate: Candidate; objects: Reading[] }[] = [];
  for (const candidate of candidates) {
    const reading = candidate.form === 'json' ? candidate.readings[0]?.() : undefined;
    const objects = reading && !isProblem(reading) && reading.value.kind === 'entries' ? [reading] : [];
    const run = runs.at(-1);
    const gap = run?.objects.length && objects.length ? text.slice(run.candidate.to, candidate.from).trim() : undefined;
    if (run && gap !== undefined && /^,?\s*(?:[-*]|\d+[.)])?$/.test(gap)) {
      run.objects.push(...objects);
      run.candidate = { ...run.candidate, to: candidate.to, inline: false };
    } else {
      runs.push({ candidate, objects });
    }
  }
  return runs.map(({ candidate, objects }) => {
    if (objects.length < 2) return candidate;
    if (text.slice(candidate.to).trim() === ',') return { ...candidate, problem: failures.cutOff('its list') };
    const value: Loose = { kind: 'list', items: objects.map((each) => each.value) };
    const reading: Reading = { value, liberties: ['json-lines', ...objects.flatMap((each) => each.liberties)] };
    return { ...candidate, readings: [() => reading] };
  });
}
