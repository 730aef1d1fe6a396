import { latest } from '$lib/ui/latest.ts';
import { compiler } from '$lib/worker/client.ts';
import { untrack } from 'svelte';
import { isObject } from '../../../core/base/json.ts';
import { lessonPaths, solvedPath } from '../../../core/records/lesson-paths.ts';
import { readLessonText } from '../../../core/records/lesson-text.ts';
import { contentsOf, textAt, type RealReply } from '../../../core/records/lesson.ts';
import { realReplySchema } from '../../../core/records/schemas.ts';
import type { LessonResult } from '../../../runtime/lessons/check-work.ts';
import type { LessonReview } from '../../../runtime/lessons/review.ts';
import { cases } from '../cases.svelte.ts';
import { notices } from '../notices.svelte.ts';
import { runs } from '../runs/runs.svelte.ts';
import { view } from '../view.svelte.ts';
import { session } from '../workspace/session.svelte.ts';
import type { OpenWorkspace } from '../workspace/workspace.svelte.ts';
import { copyKindOf, lessonOf, repliesOf } from './copies.ts';

/** Checking shares the worker with compiling, so it waits for a pause in the typing. */
const pauseMs = 250;

/** Those that came with work that was handed in. */
function handedInReplies({ extra }: OpenWorkspace): RealReply[] {
  return (isObject(extra?.handIn) && realReplySchema.array().safeParse(extra.handIn.replies).data) || [];
}

/** The lesson that the open workspace is, checked as it is edited. */
class OpenLesson {
  /** Of a learner's copy. */
  result = $state.raw<LessonResult>();
  /** Of a lesson that is being written. */
  review = $state.raw<LessonReview>();
  hintsShown = $state(0);

  #replies = $state.raw<RealReply[]>();
  #entered?: OpenWorkspace;

  readonly copyKind = $derived(copyKindOf(session.workspace.extra));
  readonly isCopy = $derived(!!this.copyKind);
  /** What a learner's copy was made from. */
  readonly source = $derived(lessonOf(session.workspace.extra));
  readonly text = $derived(
    readLessonText(
      (this.source ? textAt(this.source, lessonPaths.text) : session.workspace.fileAt(lessonPaths.text)?.text) ?? '',
    ),
  );

  /** The files of a learner's copy that the solution changes. */
  readonly pathsToChange = $derived(
    (this.source?.files ?? [])
      .flatMap(({ path }) => solvedPath(path) ?? [])
      .filter((path) => session.workspace.fileAt(path)),
  );

  readonly #contents = $derived(this.source && contentsOf(this.source.files));

  /** To be called by a component that lives for as long as a lesson is open. */
  watch(): void {
    $effect.pre(() => {
      const { workspace } = session;
      if (workspace !== this.#entered) untrack(() => this.#enter(workspace));
    });
    $effect(() => {
      const { workspace } = session;
      void [runs.recent.length, cases.revision];
      if (runs.running || !this.isCopy) return;
      void repliesOf(workspace.id)
        .catch(() => [])
        .then((replies) => {
          if (workspace === session.workspace) this.#replies = [...replies, ...handedInReplies(workspace)];
        });
    });
    $effect(() => {
      const { workspace } = session;
      const source = workspace.sourceAt((workspace.prompt ?? workspace.file)?.path ?? '');
      const [contents, replies, isCopy] = [this.#contents, this.#replies, this.isCopy];
      latest(
        async () => ({
          review: isCopy ? undefined : await compiler.ask('reviewLesson', source),
          result: contents && replies && (await compiler.ask('lesson', source, contents, replies)),
        }),
        ({ review, result }) => {
          [this.review, this.result] = [review, result];
          if (result?.passed && !workspace.passed && this.copyKind === 'own') workspace.setPassed(true);
        },
        {
          onError: (error) => notices.fail('The lesson could not be checked.', error),
          pauseMs: untrack(() => ((this.result ?? this.review) ? pauseMs : 0)),
        },
      );
    });
  }

  #enter(workspace: OpenWorkspace): void {
    this.#entered = workspace;
    this.result = this.review = undefined;
    // What was never stored has no runs, so its checks need not wait for storage.
    this.#replies = workspace.autosave.status === 'untouched' ? handedInReplies(workspace) : undefined;
    this.hintsShown = 0;
    view.show('lesson');
  }
}

export const lesson = new OpenLesson();
