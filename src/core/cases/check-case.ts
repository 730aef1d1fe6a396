import type { Json, JsonObject } from '../base/json.ts';
import type { Problem } from '../base/problem.ts';
import { Reporter } from '../base/reporter.ts';
import { withStandIn } from '../compiler/media/stand-in.ts';
import type { Body, Case, Expectation, Program } from '../compiler/program.ts';
import type { Prepared } from '../compiler/render.ts';
import { Omissions } from '../compiler/rendering/budget.ts';
import { Renderer } from '../compiler/rendering/renderer.ts';
import { checkReply } from '../contract/check-reply.ts';
import type { Checked, Judgement } from '../contract/contract.ts';
import { unknown, type Values } from '../expression/evaluate.ts';
import { Names } from '../expression/scope.ts';
import { workspaceOf } from '../workspace/eager.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { canRefuse } from './can-refuse.ts';
import { choicesOf, comparisonIn, mayBeAbsent, type Comparison } from './comparison.ts';
import { testExpectation, valueIn } from './expectation.ts';

/** It is stored, so later versions only add optional fields. */
export interface ExpectationResult {
  text: string;
  line: number;
  /** Absent if it has not been tried. */
  met?: boolean;
  detail?: string;
  isJudge?: boolean;
  compared?: Compared;
}

/** The two sides of an `@expect` such as `output.queue == expected`. */
export interface Compared {
  field: string;
  /** The table's column that holds the answer. */
  column?: string;
  expected?: Json;
  /** Absent until there is a reply that has passed its checks. */
  got?: Json;
  isChoice?: boolean;
  /** Its cell is empty, as no reply could be, so it is not tried. */
  isUnlabelled?: boolean;
}

export interface CaseResult {
  title: string;
  line: number;
  inputs: JsonObject;
  /** `unchecked` has its reply, and nothing that a wrong one would fail, or an answer is yet to be filled in. */
  status: 'passed' | 'failed' | 'unchecked' | 'needs-model';
  /** Why it failed, where no expectation says so. */
  problems: Problem[];
  expectations: ExpectationResult[];
  /** The reply that the case supplies, and what checking it found. */
  sample?: { reply: string; checked: Checked };
}

export interface CaseSetting {
  workspace?: Workspace;
  /** Another version of the prompt, to try the case on in place of its own. */
  subject?: Program;
  /** What `compiled` is to be, whatever the prompt may have given that name. */
  compiled?: Json;
}

/** Checks a case as far as that can be done with no model. A supplied reply gets no repair. */
export function checkCase(program: Program, each: Case, workspace?: Workspace): CaseResult {
  return new CaseCheck(program, each, { workspace }).result;
}

/** One case, checked reply by reply. It starts with all that needs no model. */
export class CaseCheck {
  readonly prepared: Prepared;
  /** With the transcript that the case gives. */
  readonly workspace: Workspace;
  private readonly values: Values;
  private readonly renderer: Renderer;
  private readonly found = new Map<Expectation, Pick<ExpectationResult, 'met' | 'detail'>>();
  private readonly comparisons = new Map<Expectation, { comparison: Comparison; compared: Compared }>();
  /** Of the latest reply, if it passed its checks. */
  value?: Json;
  private problems: Problem[];
  private sample?: CaseResult['sample'];
  /** How many replies have been taken. */
  private turns = 0;
  private wasRefused = false;
  private readonly isChecked: boolean;

  constructor(
    program: Program,
    private readonly tried: Case,
    { workspace: given = workspaceOf(), subject = program, compiled }: CaseSetting,
  ) {
    const files = withStandIn(given.files, tried.standIns?.tools.transcribe);
    const workspace = (this.workspace = given.with({ files, caseInputs: tried.inputs }));
    const { rendering, contract } = (this.prepared = workspace.prepare(subject, tried.inputs));
    this.isChecked = tried.expectations.length > 0 || canRefuse(subject, contract);
    this.renderer = new Renderer(program.source, workspace.parts, new Reporter(), new Omissions());
    this.values = new Names(contract?.values);
    for (const [name, value] of Object.entries(tried.row?.columns ?? {})) this.values.set(name, value);
    if (compiled) this.values.set('compiled', compiled);
    for (const expectation of tried.expectations) this.noteComparison(expectation, program, subject);

    const errors = [...subject.diagnostics, ...rendering.diagnostics].filter(({ severity }) => severity === 'error');
    const placeOf = (file: string): string => (file === subject.path ? 'Line' : `\`${file}\`, line`);
    this.problems = tried.row?.fault
      ? [{ code: 'bad-row', message: tried.row.fault }]
      : [
          ...errors.flatMap(({ rule, code, file, line, message }) =>
            rule ? [] : { code, message: `${placeOf(file)} ${line}: ${message}` },
          ),
          ...rendering.missing.map((name) => ({
            code: 'missing-input',
            message: `The case gives no value for \`${name}\`.`,
          })),
        ];
    if (this.problems.length || !contract || rendering.untranscribed) return;

    if (tried.expectations.some(({ readsCompiled }) => readsCompiled) && this.values.get('compiled') === undefined)
      this.values.set(
        'compiled',
        JSON.parse(JSON.stringify(workspace.compile(subject, tried.inputs, this.prepared))) as Json,
      );
    for (const expectation of tried.expectations) if (!expectation.readsReply) this.test(expectation, []);
    const refusals = errors.map(({ rule, message }) => ({ code: rule!, message }));
    if (refusals.length) this.take({ problems: refusals });
    else if (tried.reply !== undefined) {
      const checked = { ...checkReply(tried.reply, contract), unjudged: contract.rubrics.length };
      this.sample = { reply: tried.reply, checked };
      this.learn(new Map(), { calls: [] });
      this.take(this.sample.checked);
    }
  }

  get result(): CaseResult {
    const { title, line, inputs, expectations } = this.tried;
    const results = expectations.map((each) => ({
      text: each.text,
      line: each.line,
      ...this.found.get(each),
      ...(each.rubric && { isJudge: true }),
      ...(this.comparisons.has(each) && { compared: { ...this.comparisons.get(each)!.compared } }),
    }));
    return {
      title,
      line,
      inputs,
      status: this.status,
      problems: this.problems,
      expectations: results,
      sample: this.sample,
    };
  }

  get status(): CaseResult['status'] {
    if (this.problems.length || [...this.found.values()].some(({ met }) => !met)) return 'failed';
    if (this.prepared.rendering.untranscribed) return 'needs-model';
    if (this.repliesDue > 0 || this.rubricsDue().length > 0) return 'needs-model';
    const isLabelled = [...this.comparisons.values()].every(({ compared }) => !compared.isUnlabelled);
    return this.isChecked && isLabelled ? 'passed' : 'unchecked';
  }

  /** How many more replies it takes. A case that reads only the compiled prompt takes none. */
  get repliesDue(): number {
    const { expectations, followUps } = this.tried;
    const wantsReply = !expectations.length || followUps.length || expectations.some(({ readsReply }) => readsReply);
    return wantsReply && !this.wasRefused ? followUps.length + 1 - this.turns : 0;
  }

  /** What the user says to get the next reply, unless that is the first. */
  nextFollowUp(): string | undefined {
    const body = this.tried.followUps[this.turns - 1];
    return body && this.textOf(body);
  }

  /** What a judge has yet to be asked about the latest reply. */
  rubricsDue(): { expectation: Expectation; rubric: string }[] {
    return this.tried.expectations.flatMap((expectation) =>
      expectation.rubric && expectation.turn === this.turns - 1 && !this.found.has(expectation)
        ? [{ expectation, rubric: this.textOf(expectation.rubric) }]
        : [],
    );
  }

  /** Takes what a run has found out besides its result: each task's output, the tools that were used, and its claims. */
  learn(outputs: ReadonlyMap<string, Json>, found: { calls: Json[]; claims?: Json }): void {
    const isFree = (name: string): boolean =>
      this.prepared.contract?.values?.get(name) === undefined && !this.tried.row?.columns[name];
    for (const [name, value] of Object.entries(found)) if (value && isFree(name)) this.values.set(name, value);
    // The passes of `@ground` have no names in a case.
    if (!found.claims) for (const [id, output] of outputs) this.values.set(id, { output });
  }

  judged(expectation: Expectation, { pass, reason }: Omit<Judgement, 'rubric'>): void {
    this.found.set(expectation, { met: pass, detail: reason });
  }

  /** Takes the next reply's value, or why it was refused. A refusal ends the conversation. */
  take({ value, problems }: { value?: Json; problems: Problem[] }): void {
    const turn = this.turns++;
    this.wasRefused = problems.length > 0;
    this.value = value;
    this.values.set('output', value === undefined ? unknown : value);
    const due = this.tried.expectations.filter(
      (each) => each.readsReply && (each.turn === turn || (this.wasRefused && each.turn > turn)),
    );
    const expectsRefusal = due.some(({ test, rubric, turn: its }) => !test && !rubric && its === turn);
    if (!expectsRefusal) this.problems = problems;
    for (const expectation of due) {
      if (!expectation.rubric && expectation.turn === turn) this.test(expectation, problems);
      else if (expectsRefusal && this.wasRefused)
        this.found.set(expectation, { met: false, detail: 'There is no reply to try it on.' });
    }
  }

  private noteComparison(expectation: Expectation, { source }: Program, subject: Program): void {
    const comparison = expectation.readsReply && comparisonIn(expectation, this.tried, source, subject);
    if (!comparison) return;
    const { field, column, wanted, type } = comparison;
    const expected = valueIn(wanted, this.renderer, this.values);
    const compared = {
      field,
      ...(column && { column }),
      ...(expected !== undefined && { expected }),
      ...(choicesOf(type, subject) && { isChoice: true }),
      ...(column && expected === null && !mayBeAbsent(type, subject) && { isUnlabelled: true }),
    };
    this.comparisons.set(expectation, { comparison, compared });
  }

  private test(expectation: Expectation, problems: Problem[]): void {
    const { comparison, compared } = this.comparisons.get(expectation) ?? {};
    const got = comparison && valueIn(comparison.given, this.renderer, this.values);
    if (compared && got !== undefined) compared.got = got;
    if (compared?.isUnlabelled) return;
    this.found.set(expectation, testExpectation(expectation, problems, this.renderer, this.values, comparison));
  }

  private textOf(body: Body): string {
    return this.renderer.reporter.attempt(() => this.renderer.passage(body, this.values).text) ?? '';
  }
}
