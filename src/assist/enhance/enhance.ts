import { normalizeSource } from '../../core/base/source.ts';
import { check } from '../../core/compiler/check.ts';
import { compile, type CompileOptions } from '../../core/compiler/compile.ts';
import {
  advisedKind,
  asksForHeadings,
  checkableLimits,
  contextOf,
  planChanges,
  type Change,
  type ChangeId,
  type Findings,
  type Planned,
} from './changes.ts';
import { domains, findDomain, type Domain } from './domains.ts';
import { findKind, taskKinds, type TaskKind } from './kinds.ts';
import { findLimits } from './length.ts';
import { read, type Analysis } from './reading.ts';
import { asksSeveralThings } from './requests.ts';
import { findShape } from './shape.ts';
import { findVagueness } from './vagueness.ts';
import { write, type Written } from './write.ts';

export type { Change, ChangeId, Domain, TaskKind };

/** Where the person overrules Enhance. */
export interface Choices {
  /** `null` is none. */
  domain?: Domain | null;
  task?: TaskKind | null;
  /** Switches a change on or off. */
  apply?: Partial<Record<ChangeId, boolean>>;
}

export interface Enhanced extends Written {
  /** As chosen, or else as found. */
  domain: Domain | null;
  task: TaskKind | null;
  changes: Change[];
  /** For the author to act on. None of it is in the source. */
  hints: string[];
  /** Why nothing could be proposed. */
  refusal?: string;
}

const longestEnhanced = 500_000;

/** Proposes a better source, by rule. What it gives compiles, or else is what it was given. */
export function enhance(given: string, choices: Choices = {}, options: CompileOptions = {}): Enhanced {
  const refuse = (refusal: string): Enhanced => ({
    source: given,
    inputs: {},
    notes: [],
    domain: null,
    task: null,
    changes: [],
    hints: [],
    refusal,
  });
  const unknown =
    unknownChoice('domain', choices.domain, domains) ?? unknownChoice('kind of task', choices.task, taskKinds);
  if (unknown) return refuse(unknown);
  if (given.length > longestEnhanced)
    return refuse(`Enhance reads at most ${longestEnhanced.toLocaleString('en')} characters.`);
  const source = normalizeSource(given);
  if (!source.trim()) return refuse('Write what you want first, in your own words.');
  const program = check(source, options);
  if (program.flow) return refuse('Enhance works on one prompt, and this file has tasks.');

  const reading = read(source, program);
  const { findings, hints } = find(reading, choices);
  const firstError = (text: string): { line: number; message: string } | undefined =>
    compile(text, options).diagnostics.find(({ severity }) => severity === 'error');
  const compiles = (changes: readonly Planned[]): boolean => !firstError(write(reading, changes).source);

  // An error in what was pasted goes with it. Any other is the author's to mend, and may not be escaped away.
  const planned = planChanges(reading, findings).map((change) => ({
    ...change,
    applied: choices.apply?.[change.id] ?? change.applied,
  }));
  const error = firstError(source);
  const needed = error ? planned.filter(({ id, applied }) => id === 'material' && applied) : [];
  if (error && (!needed.length || !compiles(needed))) return refuse(`Mend line ${error.line} first. ${error.message}`);

  // A change that would break the file, as by overrunning its budget, is not proposed.
  let applied = planned.filter((change) => change.applied);
  if (!compiles(applied)) {
    applied = applied.reduce(
      (kept, change) => (!kept.includes(change) && compiles([...kept, change]) ? [...kept, change] : kept),
      needed,
    );
  }
  const possible = planned.filter((change) =>
    change.applied ? applied.includes(change) : compiles([...applied, change]),
  );
  return {
    ...write(reading, applied),
    ...(!applied.length && { source: given }),
    domain: findings.domain ?? null,
    task: findings.task ?? null,
    changes: possible.map(({ id, title, reason, applied }) => ({ id, title, reason, applied })),
    hints,
  };
}

function unknownChoice(what: string, chosen: string | null | undefined, known: readonly string[]): string | undefined {
  return chosen && !known.includes(chosen)
    ? `There is no ${what} \`${chosen}\`. There are ${known.join(', ')}.`
    : undefined;
}

function find(reading: Analysis, choices: Choices): { findings: Findings; hints: string[] } {
  const { sentences, pasted, isManual, program, source } = reading;
  const hasCode = pasted.some(({ kind }) => kind === 'code' || kind === 'trace');
  const said = sentences.map(({ text }) => text).join('\n');
  const shown = pasted.filter(({ kind }) => kind === 'text').map(({ name }) => `\n${name}`);
  const found = choices.domain === undefined ? findDomain(said + shown.join(''), hasCode) : undefined;
  const mustNameReply = isManual || asksSeveralThings(sentences);
  const { limits, rivals } = findLimits(sentences, mustNameReply);
  const findings: Findings = {
    domain:
      choices.domain === undefined ? (contextOf(reading)?.domain ?? found?.domain) : (choices.domain ?? undefined),
    domainWords: found?.words,
    task:
      choices.task === undefined
        ? (advisedKind(reading)?.kind ?? (isManual ? undefined : findKind(sentences, hasCode)))
        : (choices.task ?? undefined),
    isTaskChosen: !!choices.task,
    lifts: choices.apply?.material !== false,
    limits,
    shape: findShape(sentences, mustNameReply),
  };

  const hasMaterial = pasted.length > 0 || program.inputs.length > 0 || /^[ \t]*(?:```|@include|@user)/m.test(source);
  const hints = isManual ? [] : findVagueness(sentences, hasMaterial, limits.length > 0);
  if (rivals.length)
    hints.push(
      `${rivals.map((phrase) => `“${phrase}”`).join(' and ')} cannot both be the reply's length, so neither is checked.`,
    );
  const unchecked = limits.find((limit) => !checkableLimits(reading, findings).includes(limit));
  if (unchecked && asksForHeadings(reading))
    hints.push(
      `“${unchecked.phrase}” is not checked, because a rule of this prompt or its template asks for headings.`,
    );
  else if (unchecked && !reading.all.some(({ name }) => name === 'require'))
    hints.push(
      `“${unchecked.phrase}” is not checked, because the reply is not prose. Write a \`@require\` for the part that it is about.`,
    );
  return { findings, hints };
}
