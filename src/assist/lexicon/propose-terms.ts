// Has a model propose terms for a lexicon. Only one whose quote stands in the material is passed on.

import source from '../../builtins/lexicon.parl?raw';
import { oneLine } from '../../core/base/source.ts';
import type { QuoteCheck } from '../../core/contract/contract.ts';
import { readOutput } from '../../core/contract/read-output.ts';
import type { Wording } from '../../core/lexicon/lexicon.ts';
import { keyOf } from '../../core/lexicon/words.ts';
import type { Run, RunEvent, RunHeader } from '../../core/records/run.ts';
import { workspaceOf } from '../../core/workspace/eager.ts';
import type { Clock } from '../../runtime/clock.ts';
import { newHeader } from '../../runtime/header.ts';
import type { Host } from '../../runtime/host.ts';
import { runProgram, type RunOptions } from '../../runtime/run.ts';
import { distinct, type Candidate } from './candidate.ts';
import { cite, type Part } from './parts.ts';

const path = 'lexicon.parl';
const longestTerm = 120;
const workspace = workspaceOf();
const program = workspace.check(path, source);

export interface ProposalOptions extends RunOptions {
  /** The one term to ask about. */
  wanted?: string;
  /** Is called as each reply is checked, so that Stop or a later failure loses nothing. */
  onProposals?(candidates: Candidate[]): void;
}

export interface Proposals {
  run: Run;
  candidates: Candidate[];
  /** The terms that never came with a quote that was found. */
  unfounded: string[];
}

export function lexiconHeader(clock: Clock): RunHeader {
  return { ...newHeader(program, clock), kind: 'lexicon' };
}

export async function proposeTerms(parts: readonly Part[], options: ProposalOptions, host: Host): Promise<Proposals> {
  const inputs = { parts: parts.map(({ pieces }) => pieces), wanted: options.wanted ?? '' };
  const focus = { task: program.flow!.tasks.get('terms')!, item: { value: [], index: 0 } };
  const { contract } = workspace.prepare(program, { parts: [] }, focus);
  const replies = new Map<number, string>();
  const sound = new Map<string, Candidate>();
  const proposed: string[] = [];

  // From each check, and not from the run's value: a reply with one bad quote has no value, but has good terms.
  function harvest(event: RunEvent): void {
    if (event.type === 'reply') replies.set(event.call, event.text);
    if (event.type !== 'check') return;
    const read = readOutput(replies.get(event.call) ?? '', contract!, {});
    const wordings = read.ok ? (read.value as unknown as { terms: Wording[] }).terms : [];
    const candidates = wordings.flatMap((wording, index) => {
      const quote = event.quotes?.find((each) => each.path === `/terms/${index}/quote`);
      const term = oneLine(wording.term);
      if (!term || term.length > longestTerm) return [];
      proposed.push(term);
      if (!quote?.found || !quote.place || sound.has(keyOf(term))) return [];
      const candidate = candidateOf({ ...wording, term }, quote, parts[event.scope[1] as number]!);
      sound.set(keyOf(term), candidate);
      return candidate;
    });
    options.onProposals?.(candidates);
  }

  const onEvent = (event: RunEvent): void => {
    options.onEvent?.(event);
    harvest(event);
  };
  const header = options.header ?? lexiconHeader(host.clock);
  const run = await runProgram(
    program,
    { ...options, header, inputs, onEvent, sources: [{ path, text: source }] },
    host,
  );
  return { run, candidates: [...sound.values()], unfounded: distinct(proposed, [...sound.keys()]) };
}

function candidateOf({ term, definition, aliases }: Wording, { place }: QuoteCheck, { origins }: Part): Candidate {
  const { within, from, before, text, after } = place!;
  const origin = origins[Number(within.split('/')[1])]!;
  return {
    term,
    definition: oneLine(definition),
    aliases: distinct(aliases.map(oneLine), [term]),
    reason: 'Proposed by a model, whose quote was found. The definition is its own.',
    sightings: [{ where: cite(origin.material, origin.from + from), before, text, after }],
  };
}
