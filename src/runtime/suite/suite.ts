import { CaseCheck } from '../../core/cases/check-case.ts';
import { identitiesOf, type CaseIdentity } from '../../core/cases/identity.ts';
import type { Case, Program } from '../../core/compiler/program.ts';
import type { Prepared } from '../../core/compiler/render.ts';
import { notBegun, trialKey, type Plan, type Trial } from '../../core/records/suite.ts';
import { programOf } from '../../core/records/version.ts';
import type { MaybePromise } from '../../core/workspace/loader.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import { chooseModel } from '../call/choose-model.ts';
import { withOverrides } from '../call/overrides.ts';
import type { JobOptions } from '../job.ts';

/** A place in the grid: one case, in one column, for one repeat. */
export interface TrialSlot extends CaseIdentity {
  tried: Case;
  column: number;
  repeat: number;
  /** What was made of it before, if the case is still the same. */
  earlier?: Trial;
}

export function unbegunTrialOf(slot: TrialSlot): Trial {
  return notBegun({ ...slot, title: slot.tried.title }, slot.tried.inputs);
}

/** A prompt's cases under a plan. */
export class Suite {
  /** Each column's prompt. */
  readonly #subjects: Program[];

  constructor(
    readonly program: Program,
    readonly workspace: Workspace,
    readonly plan: Plan,
  ) {
    this.#subjects = plan.columns.map(({ version }) =>
      version
        ? programOf(version.sources, {
            tools: program.tools.filter(({ origin }) => origin !== 'declared'),
            visitTable: workspace.parts.visitTable,
          }).program
        : program,
    );
  }

  /** Every slot, case by case. `chosen` picks among the cases. A case that calls no model is not repeated. */
  slots(
    earlier: readonly Trial[] = [],
    chosen: (each: Case, index: number, identity: CaseIdentity) => boolean = () => true,
  ): MaybePromise<TrialSlot[]> {
    const { program, plan } = this;
    const known = new Map(earlier.map((trial) => [trialKey(trial), trial]));
    return this.workspace.settle(() =>
      identitiesOf(program).flatMap((identity, index) => {
        const tried = program.cases[index]!;
        if (!chosen(tried, index, identity)) return [];
        const repeatsIn = (column: number): number =>
          plan.repeats > 1 && this.#check(tried, column).status === 'needs-model' ? plan.repeats : 1;
        return plan.columns.flatMap((_, column) =>
          Array.from({ length: repeatsIn(column) }, (_, repeat) => {
            const trial = known.get(trialKey({ ...identity, column, repeat }));
            return { ...identity, tried, column, repeat, earlier: trial?.hash === identity.hash ? trial : undefined };
          }),
        );
      }),
    );
  }

  /** The slot's case, checked as far as needs no model, and what it would send. */
  begin(
    slot: TrialSlot,
    workspace = this.workspace,
  ): MaybePromise<{ check: CaseCheck; prepared: Prepared; model?: string }> {
    return workspace.settle(() => {
      const options = this.optionsOf(slot);
      const check = this.#check(slot.tried, slot.column, workspace);
      const rendering = withOverrides(check.prepared.rendering, options);
      const model = chooseModel(options, rendering.settings)?.model;
      return { check, prepared: { ...check.prepared, rendering }, model };
    });
  }

  optionsOf({ column }: TrialSlot): JobOptions {
    const { model, settings, profile } = this.plan.columns[column]!;
    // A column that names a model is to show what that model does.
    return { model, settings: model ? { ...settings, fallbacks: [] } : settings, profile: profile?.settings };
  }

  /** The prompt of the slot's column. */
  promptOf({ column }: Pick<TrialSlot, 'column'>): Program {
    return this.#subjects[column]!;
  }

  #check(tried: Case, column: number, workspace = this.workspace): CaseCheck {
    return new CaseCheck(this.program, tried, { subject: this.#subjects[column], workspace });
  }
}
