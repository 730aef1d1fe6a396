import type { OpenWorkspace } from '$lib/state/workspace/workspace.svelte.ts';
import { readLexiconSession, writeLexiconSession } from '$lib/storage/lexicon-sessions.ts';
import { readLocal, writeLocal } from '$lib/storage/local.ts';
import { z } from 'zod';
import type { Candidate, Material } from '../../../../assist/lexicon/candidate.ts';
import type { Term } from '../../../../core/lexicon/lexicon.ts';
import { Asking } from './asking.svelte.ts';
import { withCandidates, type Card } from './cards.ts';
import { scopeOf } from './target.ts';

export type Step = 'start' | 'interview' | 'material' | 'confirm' | 'review';

/** Of the cards that wait. Web storage is small, and they can be found again. */
const mostStored = 100;

const text = z.string();
const material = z.object({
  pasted: text,
  brought: z.array(z.looseObject({ name: text, text })),
  ticked: z.array(text),
});
const stored = z.object({
  scope: z.object({ isNew: z.boolean(), domain: text, keywords: text, dependencies: text }),
  cards: z.array(
    z.object({
      term: text,
      definition: text,
      aliases: z.array(text),
      dropped: z.array(text).optional(),
      reason: text,
      sightings: z.array(z.object({ where: text, before: text, text, after: text })),
      verdict: z.enum(['kept', 'skipped']).optional(),
    }),
  ),
});

/** The building of a lexicon, up to the acceptance of its diff. It outlasts the dialog, and its cards the page. */
export class LexiconSession {
  step = $state<Step>('start');
  scope = $state(scopeOf(''));
  cards = $state<Card[]>([]);
  /** For Undo. */
  discarded = $state.raw<Card[]>([]);
  /** The card in sight. */
  at = $state(0);
  /** What there is to say of the last search. */
  remark = $state('');
  answers = $state<string[]>([]);
  pasted = $state('');
  /** Files from disk and fetched pages. */
  brought = $state.raw<Material[]>([]);
  /** The paths of the workspace's files that are to be read. */
  ticked = $state<string[]>([]);
  readonly asking = new Asking();

  readonly kept = $derived(this.cards.filter(({ verdict }) => verdict === 'kept'));
  readonly waiting = $derived(this.cards.filter(({ verdict }) => !verdict));

  constructor(readonly workspace: OpenWorkspace) {
    Object.assign(this, stored.safeParse(readLexiconSession(workspace.id)).data);
  }

  save(): void {
    const { scope } = this;
    let waiting = 0;
    const cards = this.cards.filter(({ verdict }) => verdict || ++waiting <= mostStored);
    writeLexiconSession(this.workspace.id, cards.length > 0 ? { scope, cards } : undefined);
  }

  /** For a run by Copy and paste, which may have to go on after a reload. */
  keepMaterial(): void {
    const { pasted, brought, ticked } = this;
    writeLocal('sessionStorage', `material.${this.workspace.id}`, { pasted, brought, ticked });
  }

  /** Says whether there was any. */
  restoreMaterial(): boolean {
    const kept = material.safeParse(readLocal('sessionStorage', `material.${this.workspace.id}`)).data;
    Object.assign(this, kept);
    return !!kept;
  }

  /** Shows the candidates that are worth a card, or says that none is. */
  offer(candidates: readonly Candidate[], terms: readonly Term[], remark: string, named = false): void {
    const { cards, at, hasAny } = withCandidates(this.cards, candidates, terms, named);
    Object.assign(this, { cards, at });
    this.save();
    const none = candidates.length ? 'Nothing new was found.' : 'No terms were found.';
    this.remark = hasAny ? remark : `${none} ${remark}`;
    if (hasAny) this.step = 'confirm';
  }

  /** Goes to the first card that waits, or else to the last. */
  resume(): void {
    this.at = this.cards.indexOf(this.waiting[0] ?? this.cards.at(-1)!);
    this.step = 'confirm';
  }

  keep(): void {
    this.cards[this.at]!.verdict = 'kept';
    // An example is only stored once it has been touched, and its cards must find it again.
    if (this.kept.length === 1) void this.workspace.keep();
    this.pass();
  }

  /** Goes on to the next card. This one is skipped, unless it has been kept. */
  pass(): void {
    this.cards[this.at]!.verdict ??= 'skipped';
    this.remark = '';
    if (this.at + 1 < this.cards.length) this.at++;
    else this.step = this.kept.length > 0 ? 'review' : 'start';
  }

  discard(): void {
    const { cards } = this;
    this.clear();
    this.discarded = cards;
  }

  /** Starts afresh, with these cards. */
  clear(cards: Card[] = []): void {
    Object.assign(this, { cards, discarded: [], at: 0, step: 'start', remark: '' });
    this.save();
  }
}

let current: LexiconSession | undefined;

export function sessionIn(workspace: OpenWorkspace): LexiconSession {
  if (current?.workspace !== workspace) current = new LexiconSession(workspace);
  return current;
}
