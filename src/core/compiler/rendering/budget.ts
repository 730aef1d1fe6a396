import { placeOfLine } from '../../base/sources.ts';
import type { SourcedTerm } from '../../lexicon/scope.ts';
import { promptTokens } from '../../text/tokens.ts';
import type { Budget, Cut, Sent } from '../compiled.ts';
import type { OptionalStep, Program } from '../program.ts';
import type { Renderer } from './renderer.ts';

/** What a rendering leaves out. */
export class Omissions {
  dialogue = false;
  relationships = false;
  terms: ReadonlySet<SourcedTerm> = new Set();
  /** Counted from the last. */
  examples = 0;
  readonly blocks = new Set<OptionalStep>();
}

type Candidate = Cut & { apply(omit: Omissions): void };

/** Gives things up, in the order of the levels, until the prompt fits. If it never does, all that can go has gone. */
export function fitBudget<Made extends Sent>(
  whole: Made,
  limit: number,
  program: Program,
  renderer: Renderer,
  renderWithout: (omit: Omissions) => Made,
): { made: Made; budget: Budget } {
  const uncut = promptTokens(whole.messages);
  const candidates = uncut > limit ? [...lexiconCuts(whole, program, renderer), ...sourceCuts(program, renderer)] : [];
  const without = (count: number): Made => {
    const omit = new Omissions();
    for (const candidate of candidates.slice(0, count)) candidate.apply(omit);
    return count ? renderWithout(omit) : whole;
  };

  // No cut makes the prompt longer, so the fewest that are enough can be found by halving.
  let [tooFew, enough] = [0, candidates.length];
  while (enough - tooFew > 1) {
    const middle = (tooFew + enough) >> 1;
    if (promptTokens(without(middle).messages) <= limit) enough = middle;
    else tooFew = middle;
  }
  const made = without(enough);
  const cuts = candidates.slice(0, enough).map(({ level, what, file, line }) => ({ level, what, file, line }));
  return { made, budget: { limit, uncut, tokens: promptTokens(made.messages), cuts } };
}

function lexiconCuts(
  { messages, sourceMap }: Sent,
  { scoped, namesTerms }: Program,
  { engines }: Renderer,
): Candidate[] {
  if (!scoped) return [];
  const { dialogue, relationships, terms } = scoped.vocabulary;
  const said = messages.map(({ text }, index) =>
    sourceMap[index]!.map(({ part, from, to }) => (part === 'lexicon' ? '' : text.slice(from, to))).join(''),
  );
  const mentions = engines.lexicon?.matcher(scoped.vocabulary).find(said.join('\n\n')) ?? [];
  const used = new Set(mentions.flatMap((mention) => mention.terms));
  // Where the reply is to name a term, any of them may be the one.
  const unused = namesTerms ? [] : terms.filter((term) => !used.has(term));

  const cut = (
    first: { file: string; line: number } | undefined,
    what: string,
    change: Partial<Omissions>,
  ): Candidate[] =>
    first ? [{ level: 1, what, file: first.file, line: first.line, apply: (omit) => Object.assign(omit, change) }] : [];
  const howMany = unused.length === 1 ? 'A term' : `${unused.length.toLocaleString('en')} terms`;
  return [
    ...cut(dialogue[0], "The lexicon's dialogue", { dialogue: true }),
    ...cut(relationships[0], "The lexicon's relationships", { relationships: true }),
    ...cut(unused[0], `${howMany} that the prompt does not use`, { terms: new Set(unused) }),
  ];
}

function sourceCuts(program: Program, { examples, optionalBlocks }: Renderer): Candidate[] {
  return [
    ...examples.toReversed().map(({ label, line }): Candidate => ({
      level: 2,
      what: label ? `The example “${label}”` : 'An example',
      ...placeOfLine(program, line),
      apply: (omit) => omit.examples++,
    })),
    ...[...optionalBlocks].reverse().map((step): Candidate => ({
      level: 3,
      what: 'An optional block',
      ...placeOfLine(program, step.line),
      apply: (omit) => omit.blocks.add(step),
    })),
  ];
}
