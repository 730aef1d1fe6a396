// Looks for a better prompt for one model, cheapest moves first. It never sees a held-out case.

import { hashOf } from '../../core/base/hash.ts';
import { sum } from '../../core/base/numbers.ts';
import { excerpt } from '../../core/base/source.ts';
import { comparePaired, type Verdict } from '../../core/records/paired.ts';
import type { Column } from '../../core/records/suite.ts';
import { estimateTokens } from '../../core/text/tokens.ts';
import { exampleProposals, hasAnswers } from './examples.ts';
import { cuttableParts, withoutRanges } from './outline.ts';
import { costOf, Interruption, passesIn, type Contender, type Session } from './session.ts';
import type { TaskCase } from './task.ts';
import { askTeacher } from './teacher.ts';

/** Validation goes in steps of this many cases, and a rewrite must first win on as many training cases. */
const batchSize = 10;
/** A candidate that is behind the leader with a `p` below this is tried no further. */
const hopelessBelow = 0.15;
/** To find replies that can serve as examples. */
const mostBootstrapped = 30;
const mostRounds = { model: 20, paste: 3 };
/** So many rewrites in a row that could not be tried end the teacher's part. */
const mostWasted = 3;
const mostCuts = 3;

export class Search {
  start!: Contender;
  best!: Contender;

  /** `hasRoom` says whether so many more calls would leave enough for what comes after. */
  constructor(
    private readonly session: Session,
    private readonly column: Column,
    private readonly hasRoom: (calls: number, search: Search) => boolean,
  ) {}

  get #validation(): TaskCase[] {
    return this.session.task.split.validation;
  }

  /** Throws an `Interruption`, after which `best` is the best so far. */
  async run(teacher?: string): Promise<void> {
    const { session, column } = this;
    const { task } = session;
    const start =
      (this.best =
      this.start =
        await session.add({ source: task.source, files: {}, reason: 'Your prompt, as it is.' }, column));
    // The first few tell what a case costs, and whether the model answers at all.
    const first = await session.score(start, this.#validation.slice(0, 3));
    if (first.every(({ status }) => status === 'error')) throw new Interruption(first[0]!.problems[0]);
    await this.#race([]);
    if (this.#isPerfect) return;

    const tried =
      hasAnswers(task) || task.program.flow
        ? []
        : await this.#scoreIfRoom(start, task.split.training.slice(0, mostBootstrapped));
    const proposals = exampleProposals(
      task,
      tried?.filter(({ status }) => status === 'passed'),
    );
    const contenders = [];
    for (const proposal of proposals)
      if (proposal.source !== task.source) contenders.push(await session.add(proposal, column, start));
    await this.#race(contenders);
    if (teacher) await this.#learn(teacher);
    await this.#cut();
  }

  get #isPerfect(): boolean {
    return passesIn(this.session.trialsOf(this.best, this.#validation)) === this.#validation.length;
  }

  async #scoreIfRoom(
    contender: Contender,
    cases: readonly TaskCase[],
  ): Promise<ReturnType<Session['trialsOf']> | undefined> {
    const { session } = this;
    const due = cases.length - session.trialsOf(contender, cases).length;
    return due === 0 || this.hasRoom(due * session.callsPerCase(contender), this)
      ? session.score(contender, cases)
      : undefined;
  }

  #verdicts(contender: Contender): Verdict[] {
    return this.session
      .trialsOf(contender, this.#validation)
      .map(({ id, status }) => ({ id, status: status === 'passed' ? status : 'failed' }));
  }

  #drop(contender: Contender, why: string): void {
    contender.dropped = why;
    this.session.report(contender);
  }

  /** Tries them beside the best on more and more validation cases, and drops those that fall behind. With `mustGain`, a tie will not do. */
  async #race(contenders: Contender[], mustGain = false): Promise<void> {
    const { session, best: holder } = this;
    let alive = [holder, ...contenders.filter(({ dropped }) => !dropped)];
    for (let size = batchSize; size < this.#validation.length + batchSize; size += batchSize) {
      const cases = this.#validation.slice(0, size);
      const scored: Contender[] = [];
      for (const contender of alive) {
        if (await this.#scoreIfRoom(contender, cases)) scored.push(contender);
        session.report(contender);
      }
      // Out of calls: the leader of the last step stands, unless it has just been beaten.
      if (scored[0] !== alive[0]) break;
      const passes = (each: Contender): number => passesIn(session.trialsOf(each, cases));
      const tokens = (each: Contender): number =>
        each === holder && mustGain ? -1 : costOf(session.trialsOf(each, cases)).tokens;
      const [leader, ...others] = scored.sort(
        (a, b) => passes(b) - passes(a) || tokens(a) - tokens(b) || lengthOf(a) - lengthOf(b),
      );
      const isHopeless = (each: Contender): boolean => {
        const { change, p } = comparePaired(this.#verdicts(leader!), this.#verdicts(each));
        return change < 0 && p < hopelessBelow;
      };
      alive = [leader!, ...others.filter((each) => !isHopeless(each))];
      // A lead on a few cases does not unseat one that has had more.
      if (size >= session.trialsOf(holder, this.#validation).length || !alive.includes(holder)) this.best = leader!;
      // Alone, the prompt as it is need only show that there is something to gain.
      if (contenders.length === 0 && passes(holder) < cases.length) return;
      if (contenders.length > 0 && alive.length === 1 && leader === holder) break;
    }
    for (const contender of contenders)
      if (contender !== this.best && !contender.dropped)
        this.#drop(
          contender,
          contender.trials.size
            ? 'Another did as well or better on the validation cases.'
            : 'There were no calls left for it.',
        );
  }

  /** As in GEPA: one is as likely to be drawn as it has validation cases on which none does better. Only those that beat the start are in the draw. */
  #parentFor(round: number): Contender {
    const { session, start, best } = this;
    const isRival = (each: Contender): boolean =>
      each.column === this.column &&
      each.trials.size > 0 &&
      this.#verdicts(each).length >= this.#verdicts(best).length &&
      each !== start;
    const rivals = session.contenders.filter((each) => each !== best && isRival(each));
    const passes = (each: Contender, { id }: TaskCase): boolean => each.trials.get(id)?.status === 'passed';
    const weights = rivals.map(
      (each) => this.#validation.filter((tried) => passes(each, tried) && !passes(best, tried)).length,
    );
    const total = sum(weights) + passesIn(session.trialsOf(best, this.#validation));
    let drawn = parseInt(hashOf([session.task.seed, round]).slice(0, 8), 16) % (total || 1);
    return rivals.find((_, index) => (drawn -= weights[index]!) < 0) ?? best;
  }

  async #learn(teacher: string): Promise<void> {
    const { session } = this;
    const { split, program } = session.task;
    const tasks = [...(program.flow?.tasks.values() ?? [])].flatMap(({ id, action }) =>
      action || id === 'END' || program.ground ? [] : id,
    );
    let next = 0;
    let wasted = 0;
    for (
      let round = 0;
      round < mostRounds[teacher === 'paste' ? 'paste' : 'model'] && wasted < mostWasted && !this.#isPerfect;
      round++
    ) {
      const parent = this.#parentFor(round);
      // A rewrite needs failures to learn from, and room to be tried.
      const batch: TaskCase[] = [];
      const failed = (): TaskCase[] => batch.filter(({ id }) => parent.trials.get(id)?.status === 'failed');
      while (batch.length < split.training.length && failed().length < (teacher === 'paste' ? batchSize : 3)) {
        const more = Array.from(
          { length: Math.min(batchSize, split.training.length - batch.length) },
          () => split.training[next++ % split.training.length]!,
        );
        if (!(await this.#scoreIfRoom(parent, more))) break;
        batch.push(...more);
      }
      if (failed().length === 0 && parent !== this.best) continue;
      if (failed().length === 0 || !this.hasRoom(2 + 3 * batchSize * session.callsPerCase(parent), this)) return;

      const child = await askTeacher(teacher, parent, session.contenders.length, session, tasks[round % tasks.length]);
      wasted = child.dropped ? wasted + 1 : 0;
      if (child.dropped) continue;
      const trial = [...new Set([...failed().slice(0, batchSize / 2), ...batch])].slice(0, batchSize);
      if (passesIn(await session.score(child, trial)) > passesIn(session.trialsOf(parent, trial)))
        await this.#race([child]);
      else this.#drop(child, 'It did no better than its parent on the training cases.');
    }
  }

  /** What the tuning added goes if the score holds. The author's own text goes only if that raises it, as the cases may not cover its purpose. */
  async #cut(): Promise<void> {
    const { session, column } = this;
    const { source: original } = session.task;
    const textsOf = (source: string): string[] => cuttableParts(source).map(({ from, to }) => source.slice(from, to));
    const parts = textsOf(this.best.source).sort(
      (a, b) => Number(original.includes(a)) - Number(original.includes(b)) || b.length - a.length,
    );
    // A prompt's only instruction is not worth the calls.
    const isWorthIt = (part: string): boolean =>
      !original.includes(part) || (textsOf(original).length > 1 && !this.#isPerfect);
    for (const part of parts.filter(isWorthIt).slice(0, mostCuts)) {
      const { best } = this;
      const from = best.source.indexOf(part);
      const source = withoutRanges(best.source, [{ from, to: from + part.length }]);
      const isKnown = session.contenders.some((each) => each.column === column && each.source.trim() === source.trim());
      if (from < 0 || isKnown || !this.hasRoom(this.#validation.length * session.callsPerCase(best), this)) continue;
      const files = part.startsWith('@examples') ? {} : best.files;
      const reason = `Cuts “${excerpt(part.replace(/\s+/g, ' ').trim(), 80)}”.`;
      await this.#race([await session.add({ source, files, reason }, column, best)], original.includes(part));
    }
  }
}

/** For a server that counts no tokens. */
function lengthOf({ source, files }: Contender): number {
  return estimateTokens(source + Object.values(files).join(''));
}
