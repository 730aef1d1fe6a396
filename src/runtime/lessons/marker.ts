import type { Range } from '../../core/base/diagnostic.ts';
import { own, type Json, type JsonObject } from '../../core/base/json.ts';
import { code } from '../../core/base/names.ts';
import { CaseCheck, type CaseResult } from '../../core/cases/check-case.ts';
import type { Case, Expectation, Program } from '../../core/compiler/program.ts';
import type { RealReply } from '../../core/records/lesson.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';

export interface CheckResult {
  title: string;
  /** `waiting` is for a real reply to the prompt as it stands. */
  verdict: 'passed' | 'failed' | 'waiting';
  /** What is missing, in plain sentences with source text between backticks. */
  reason?: string;
  /** The reply that the lesson made up for it, which no model gave. */
  sample?: string;
  /** It rests on replies from the learner's runs. With `inputs`, a run with those may settle it. */
  live?: { inputs?: JsonObject };
}

/** Of the checks, which are tried at each keystroke, and of the learner's own, which each check may try. */
export const mostCases = 50;

/** A check's samples, as a learner is shown them. */
function sampleOf({ reply, standIns }: Case): string | undefined {
  const ofTasks = Object.entries(standIns?.tasks ?? {}).map(([id, text]) => `${id}: ${text}`);
  return reply ?? (ofTasks.join('\n') || undefined);
}

/** Whether it asks how the learner's own cases fared. */
function readsRuns(expectation: Expectation | undefined): boolean {
  return ['cases', 'status'].every((field) => expectation?.readsCompiled?.includes(field));
}

/** Tries checks on one learner's prompt, which has no error. */
export class Marker {
  readonly #replies: readonly RealReply[];
  #ownResults?: CaseResult[];

  constructor(
    private readonly checks: Program,
    private readonly prompt: Program,
    private readonly workspace: Workspace,
    private readonly allReplies: readonly RealReply[],
  ) {
    this.#replies = allReplies.filter(({ specHash }) => specHash === prompt.specHash);
  }

  async mark(tried: Case): Promise<CheckResult> {
    const { checks, prompt, workspace } = this;
    const { title, inputs, reply, standIns, expectations } = tried;
    const compiled = expectations.some(({ readsCompiled }) => readsCompiled) ? this.#compiledFor(tried) : undefined;
    const begin = (reply?: string): CaseCheck =>
      new CaseCheck(checks, { ...tried, reply }, { subject: prompt, workspace, compiled });

    let check = begin(reply);
    // With no sample, `@expect fails` is about the inputs. Nobody is to wait for a model to go wrong.
    if (!standIns && check.repliesDue > 0 && expectations.some(({ test }) => !test)) check.take({ problems: [] });
    const isLive = !standIns && reply === undefined && check.repliesDue > 0;
    const real = isLive && check.status === 'needs-model' ? this.#replyTo(inputs) : undefined;
    if (real !== undefined) check = begin(real);
    else if (standIns && check.status === 'needs-model') {
      if (prompt.flow) await (await import('./supplied-tasks.ts')).runOnSupplied(check, prompt, tried);
      else check.take({ problems: [{ code: 'no-tasks', message: 'The prompt has no `@task`.' }] });
    }

    const { result } = check;
    const sample = sampleOf(tried);
    const about = {
      title,
      ...(sample !== undefined && { sample }),
      ...((isLive || expectations.some(readsRuns)) && { live: {} }),
    };
    if (result.status === 'passed' || result.status === 'unchecked') return { ...about, verdict: 'passed' };
    if (result.status === 'needs-model')
      return { ...about, verdict: 'waiting', reason: this.#awaited(inputs), live: { inputs } };

    const unmet = expectations[result.expectations.findIndex(({ met }) => met === false)];
    const reason = this.#reasonOf(result, unmet, real !== undefined);
    return {
      ...about,
      verdict: 'failed',
      reason,
      ...(real !== undefined && { live: { inputs } }),
      ...(readsRuns(unmet) && this.#standingOfOwnCases(reason)),
    };
  }

  /** The learner's prompt as `compile()` gives it, with more about each of their own cases. */
  #compiledFor({ inputs, reply: sample, expectations }: Case): Json {
    const { prompt, workspace } = this;
    const readsCases = expectations.some((each) => each.readsCompiled?.includes('cases'));
    const cases = (readsCases ? this.#resultsOfOwnCases() : []).map(({ title, inputs, status }, index) => {
      const each = prompt.cases[index]!;
      return {
        title,
        inputs,
        status,
        reply: each.reply ?? null,
        expects: each.expectations.filter(({ readsReply }) => readsReply).length,
        refusesSample: each.reply === undefined && sample !== undefined && this.#try(each, sample).status === 'failed',
      };
    });
    return JSON.parse(JSON.stringify({ ...workspace.compile(prompt, inputs), cases })) as Json;
  }

  #resultsOfOwnCases(): CaseResult[] {
    return (this.#ownResults ??= this.prompt.cases
      .slice(0, mostCases)
      .map((each) => this.#try(each, each.reply ?? this.#replyTo(each.inputs))));
  }

  #try(each: Case, reply: string | undefined): CaseResult {
    return new CaseCheck(this.prompt, { ...each, reply }, { workspace: this.workspace }).result;
  }

  /** Which of the learner's cases holds a check up. */
  #standingOfOwnCases(advice: string): Partial<CheckResult> | undefined {
    const results = this.#resultsOfOwnCases();
    const failed = results.find(({ status }) => status === 'failed');
    if (failed) {
      const why = failed.problems[0]?.message ?? failed.expectations.find(({ met }) => met === false)?.detail;
      const isReal = failed.sample && this.prompt.cases[results.indexOf(failed)]!.reply === undefined;
      const reason = [`“${failed.title}” fails.`, why, advice].filter(Boolean).join(' ');
      return { reason, live: isReal ? { inputs: failed.inputs } : {} };
    }
    const due = results.filter(({ status }) => status === 'needs-model');
    const [next] = due;
    if (!next) return undefined;
    if (next.sample) return { reason: `“${next.title}” has a \`@judge\` or a \`@user\`, which a lesson cannot try.` };
    const reason = `${due.length} of ${results.length} still to run. Next is “${next.title}”.`;
    return { verdict: 'waiting', reason, live: { inputs: next.inputs } };
  }

  /** Which reply a check waits for, and why the learner's last one is not it. */
  #awaited(inputs: JsonObject): string {
    const given = Object.entries(inputs).map(([name, value]) => code(`${name} = ${JSON.stringify(value)}`));
    const wanted = `It needs a model’s reply${given.length ? ` for ${given.join(', ')}` : ''}.`;
    const [last] = this.allReplies;
    if (!last) return wanted;
    const isCurrent = last.specHash === this.prompt.specHash;
    return `${isCurrent ? 'The last run had other inputs.' : 'The prompt has changed since the last run.'} ${wanted}`;
  }

  /** The latest real reply to these inputs. An input that is left out counts as its default. */
  #replyTo(inputs: JsonObject): string | undefined {
    const keyOf = (given: JsonObject): string =>
      JSON.stringify(this.prompt.inputs.map((input) => own(given, input.name) ?? input.default ?? null));
    return this.#replies.find((reply) => keyOf(reply.inputs) === keyOf(inputs))?.text;
  }

  /** The author's message for the first `@expect` that is not met, where there is one. */
  #reasonOf(
    { problems: [problem], expectations, sample }: CaseResult,
    unmet: Expectation | undefined,
    isReal: boolean,
  ): string {
    if (problem && (!unmet || unmet.readsReply)) {
      if (problem.code === 'missing-input')
        return `${problem.message.replace('The case', 'This check')} Use the names in the task, or give it a default.`;
      return sample ? `The ${isReal ? 'model’s' : 'sample'} reply was refused. ${problem.message}` : problem.message;
    }
    const { text, test } = unmet!;
    const hasMessage = test ? !text.startsWith(this.#textOf(test)) : !/^fails\b[\sA-Z\d_]*$/.test(text);
    if (hasMessage) return text;
    const { detail = '' } = expectations.find(({ met }) => met === false)!;
    return `${test ? `\`${text}\` must hold.` : 'This should have been refused.'} ${detail}`.trim();
  }

  #textOf({ from, to }: Range): string {
    return this.checks.source.slice(from, to);
  }
}
