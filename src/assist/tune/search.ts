// Looks for a better prompt for one model, cheapest moves first. It never sees a held-out case.

import { hashOf } from '../../core/base/hash.ts';
import { sum } from '../../core/base/numbers.ts';
import { excerpt } from '../../core/base/source.ts';
import { comparePaired, type Verdict } from '../../core/records/paired.ts';
import type { Column, Trial } from '../../core/records/suite.ts';
import { estimateTokens } from '../../core/text/tokens.ts';
import { exampleProposals, hasAnswers } from './examples.ts';
import { cuttableParts, withoutRanges } from './outline.ts';
import type { Proposal } from './proposal.ts';
import { costOf, Interruption, passesIn, type Contender, type Session } from './session.ts';
import type { TaskCase } from './task.ts';
import { askTeacher } from './teacher.ts';

/** Validation goes in steps of this many cases. A rewrite must first mend one of half as many training cases. */
const batchSize = 10;
/** A candidate that is behind the leader with a `p` below this is tried no further. */
const hopelessBelow = 0.15;
const clearLead = 3;
/** A teacher is asked once its parent has failed so many cases that no rewrite has yet been made for. */
const failuresWanted = 8;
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

  /** How many validation cases have been tried after each step. */
  get #steps(): number[] {
    return Array.from({ length: Math.ceil(this.#validation.length / batchSize) }, (_, step) => (step + 1) * batchSize);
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
    // The prompt as it is need only show that there is something to gain.
    for (const size of this.#steps) {
      const cases = this.#validation.slice(0, size);
      await this.#scoreAll([start], cases);
      if (passesIn(session.trialsOf(start, cases)) < cases.length) break;
    }
    if (this.#isPerfect) return;

    const tried =
      hasAnswers(task) || task.program.flow
        ? []
        : await this.#scoreIfRoom(start, task.split.training.slice(0, mostBootstrapped));
    const proposals = exampleProposals(
      task,
      tried?.filter(({ status }) => status === 'passed'),
    );
    const race = async (some: Proposal[], cases?: number): Promise<void> => {
      const contenders = [];
      for (const proposal of some)
        if (proposal.source !== task.source) contenders.push(await session.add(proposal, column, start));
      if (contenders.length > 0) await this.#race(contenders, { cases });
    };
    // A teacher has a use for the calls, so the other kinds of example are tried only if the first helps at once.
    if (teacher) await race(proposals.splice(0, 1), batchSize);
    if (!teacher || this.best !== start) await race(proposals);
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

  /** Those that there were calls for, in the order given. */
  async #scoreAll(contenders: Contender[], cases: readonly TaskCase[]): Promise<Contender[]> {
    const scored: Contender[] = [];
    for (const contender of contenders) {
      if (await this.#scoreIfRoom(contender, cases)) scored.push(contender);
      this.session.report(contender);
    }
    return scored;
  }

  /** The leader, and then those that could still catch up. A tie goes to `favourite`, or else to the fewest tokens. */
  #survivors(scored: Contender[], cases: readonly TaskCase[], favourite?: Contender): Contender[] {
    const trials = (each: Contender): Trial[] => this.session.trialsOf(each, cases);
    const tokens = (each: Contender): number => (each === favourite ? -1 : costOf(trials(each)).tokens);
    const ranked = scored.toSorted(
      (a, b) => passesIn(trials(b)) - passesIn(trials(a)) || tokens(a) - tokens(b) || lengthOf(a) - lengthOf(b),
    );
    return ranked.filter((each) => {
      const { change, p } = comparePaired(this.#verdicts(ranked[0]!), this.#verdicts(each));
      return each === ranked[0] || !(change < 0 && p < hopelessBelow);
    });
  }

  /**
   * Tries them beside the best on more and more validation cases, and drops those that fall behind. With `mustGain`, a
   * tie will not do. With `cases`, one that has no clear lead on so many is dropped.
   */
  async #race(contenders: Contender[], { mustGain = false, cases: probed = 0 } = {}): Promise<void> {
    const { session, best: holder } = this;
    let alive = [holder, ...contenders.filter(({ dropped }) => !dropped)];
    for (const size of this.#steps) {
      const cases = this.#validation.slice(0, size);
      const scored = await this.#scoreAll(alive, cases);
      // Out of calls: the leader of the last step stands.
      if (scored[0] !== alive[0]) break;
      alive = this.#survivors(scored, cases, mustGain ? holder : undefined);
      const leader = alive[0]!;
      const lead = passesIn(session.trialsOf(leader, cases)) - passesIn(session.trialsOf(holder, cases));
      if (size === probed && lead < clearLead) break;
      // A tie on a few cases does not unseat one that has had more.
      const isFair = size >= session.trialsOf(holder, this.#validation).length;
      this.best = lead > 0 || isFair || !scored.includes(holder) ? leader : holder;
      if (alive.length === 1 && leader === holder) break;
    }
    for (const loser of contenders.filter((each) => each !== this.best && !each.dropped))
      this.#drop(
        loser,
        loser.trials.size
          ? 'Another did as well or better on the validation cases.'
          : 'There were no calls left for it.',
      );
  }

  /** After GEPA: the best weighs as many validation cases as it passes, and a rival as many as it passes where the best fails. */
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
    // The cases that the teacher has seen least come first.
    const queue = [...split.training];
    let wasted = 0;
    for (
      let round = 0;
      round < mostRounds[teacher === 'paste' ? 'paste' : 'model'] && wasted < mostWasted && !this.#isPerfect;
      round++
    ) {
      const parent = this.#parentFor(round);
      const hasRoom = (cases: number): boolean => this.hasRoom(2 + cases * session.callsPerCase(parent), this);
      const failed: TaskCase[] = [];
      for (let at = 0; at < queue.length && failed.length < failuresWanted; at += batchSize / 2) {
        const some = queue.slice(at, at + batchSize / 2);
        // A rewrite needs room to be tried.
        if (hasRoom(some.length + 2 * batchSize)) await session.score(parent, some);
        failed.push(...some.filter(({ id }) => parent.trials.get(id)?.status === 'failed'));
      }
      if (failed.length === 0 && parent !== this.best) continue;
      if (failed.length === 0 || !hasRoom(1.5 * batchSize)) return;
      queue.push(...queue.splice(0, queue.indexOf(failed.at(-1)!) + 1));

      const child = await askTeacher(teacher, parent, failed, session, tasks[round % tasks.length]);
      wasted = child.dropped ? wasted + 1 : 0;
      if (child.dropped) continue;
      if (passesIn(await session.score(child, failed.slice(0, batchSize / 2))) > 0) await this.#race([child]);
      else this.#drop(child, 'It mended none of the training cases that it was tried on.');
    }
  }

  /** What the tuning added goes if the score holds. The author's own text goes only if that raises it, as the cases may not cover its purpose. */
  async #cut(): Promise<void> {
    const { session, column } = this;
    const { source: original } = session.task;
    const textsOf = (source: string): string[] => cuttableParts(source).map(({ from, to }) => source.slice(from, to));
    const [own, parts] = [textsOf(original), textsOf(this.best.source)];
    const isText = (part: string): boolean => !part.startsWith('@examples');
    // A rewrite of the author's text is still theirs.
    const hasGrown = parts.filter(isText).length > own.filter(isText).length;
    const isOwn = (part: string): boolean =>
      own.some((each) => part.includes(each.trim())) || (isText(part) && !hasGrown);
    // A prompt's only instruction is not worth the calls.
    const isWorthIt = (part: string): boolean => !isOwn(part) || (own.length > 1 && !this.#isPerfect);
    parts.sort((a, b) => Number(isOwn(a)) - Number(isOwn(b)) || b.length - a.length);
    for (const part of parts.filter(isWorthIt).slice(0, mostCuts)) {
      const { best } = this;
      const from = best.source.indexOf(part);
      const source = withoutRanges(best.source, [{ from, to: from + part.length }]);
      const isKnown = session.contenders.some((each) => each.column === column && each.source.trim() === source.trim());
      if (from < 0 || isKnown || !this.hasRoom(this.#validation.length * session.callsPerCase(best), this)) continue;
      const files = part.startsWith('@examples') ? {} : best.files;
      const reason = `Cuts “${excerpt(part.replace(/\s+/g, ' ').trim(), 80)}”.`;
      await this.#race([await session.add({ source, files, reason }, column, best)], {
        mustGain: isOwn(part),
      });
    }
  }
}

/** For a server that counts no tokens. */
function lengthOf({ source, files }: Contender): number {
  return estimateTokens(source + Object.values(files).join(''));
}
