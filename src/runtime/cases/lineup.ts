import type { Files } from '../../core/base/files.ts';
import { CaseCheck } from '../../core/cases/check-case.ts';
import { identitiesOf, type CaseIdentity } from '../../core/cases/identity.ts';
import type { Case, Program } from '../../core/compiler/program.ts';
import type { Prepared } from '../../core/compiler/render.ts';
import { notBegun, trialKey, type Plan, type Trial } from '../../core/records/suite.ts';
import { programOf } from '../../core/records/version.ts';
import { adjusted } from '../adjust.ts';
import { chooseModel } from '../choice.ts';
import type { JobOptions } from '../job.ts';

/** A place in the grid: one case, in one column, for one repeat. */
export interface Slot extends CaseIdentity {
  tried: Case;
  column: number;
  repeat: number;
  /** What was made of it before, if the case is still the same. */
  earlier?: Trial;
}

export function unbegunTrialOf(slot: Slot): Trial {
  return notBegun({ ...slot, title: slot.tried.title }, slot.tried.inputs);
}

/** A prompt's cases under a plan. */
export class Lineup {
  readonly program: Program;
  readonly plan: Plan;
  /** Each column's prompt. */
  readonly #subjects: Program[];
  readonly #files?: Files;

  constructor(program: Program, files: Files | undefined, plan: Plan) {
    this.program = program;
    this.plan = plan;
    this.#subjects = plan.columns.map(({ version }) =>
      version
        ? programOf(
            version.sources,
            program.tools.filter(({ origin }) => origin !== 'declared'),
          ).program
        : program,
    );
    this.#files = files;
  }

  /** Every slot, case by case. `chosen` picks among the cases. A case that calls no model is not repeated. */
  slots(earlier: readonly Trial[] = [], chosen: (each: Case, index: number) => boolean = () => true): Slot[] {
    const { program, plan } = this;
    const known = new Map(earlier.map((trial) => [trialKey(trial), trial]));
    return identitiesOf(program).flatMap((identity, index) => {
      const tried = program.cases[index]!;
      if (!chosen(tried, index)) return [];
      const repeatsIn = (column: number): number =>
        plan.repeats > 1 && this.#check(tried, column).status === 'needs-model' ? plan.repeats : 1;
      return plan.columns.flatMap((_, column) =>
        Array.from({ length: repeatsIn(column) }, (_, repeat) => {
          const trial = known.get(trialKey({ ...identity, column, repeat }));
          return { ...identity, tried, column, repeat, earlier: trial?.hash === identity.hash ? trial : undefined };
        }),
      );
    });
  }

  /** The slot's case, checked as far as needs no model, and what it would send. */
  begin(slot: Slot, files?: Files): { check: CaseCheck; prepared: Prepared; model?: string } {
    const options = this.optionsOf(slot);
    const check = this.#check(slot.tried, slot.column, files);
    const rendering = adjusted(check.prepared.rendering, options);
    return {
      check,
      prepared: { ...check.prepared, rendering },
      model: chooseModel(options, rendering.settings)?.model,
    };
  }

  optionsOf({ column }: Slot): JobOptions {
    const { model, settings, profile } = this.plan.columns[column]!;
    // A column that names a model is to show what that model does.
    return { model, settings: model ? { ...settings, fallbacks: [] } : settings, profile: profile?.settings };
  }

  /** The prompt of the slot's column. */
  subjectOf({ column }: Slot): { program: Program; files?: Files } {
    return { program: this.#subjects[column]!, files: this.#files };
  }

  #check(tried: Case, column: number, files = this.#files): CaseCheck {
    return new CaseCheck(this.program, tried, { subject: this.#subjects[column], files });
  }
}
