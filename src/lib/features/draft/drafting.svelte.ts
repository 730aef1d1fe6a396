import { pageHost } from '$lib/state/models/host.ts';
import { models } from '$lib/state/models/models.svelte.ts';
import { tools } from '$lib/state/models/tools.svelte.ts';
import { LiveRun } from '$lib/state/runs/live.svelte.ts';
import { recordRun, waitingRun } from '$lib/state/runs/record.ts';
import { runs } from '$lib/state/runs/runs.svelte.ts';
import { agreeOnRun, workspaceAround } from '$lib/state/runs/start.ts';
import { lookedAway } from '$lib/state/runs/waiting.ts';
import { documents } from '$lib/state/workspace/documents.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import type { OpenWorkspace } from '$lib/state/workspace/workspace.svelte.ts';
import { textsOf } from '$lib/worker/texts.ts';
import type { Assignment } from '../../../assist/draft/assignment.ts';
import { draftHeader, draftSource, type DraftingOptions } from '../../../assist/draft/draft-source.ts';
import { assignmentOf, textBefore } from '../../../assist/draft/record.ts';
import type { Run } from '../../../core/records/run.ts';
import type { Workspace } from '../../../core/workspace/workspace.ts';
import { visitTable } from '../../../documents/sheets/read.ts';
import { Replay } from '../../../runtime/call/replay.ts';
import { systemClock } from '../../../runtime/clock.ts';

/** The workspace as it is now. */
function snapshotOf({ files, libraryTexts: library, isLibrary: isTemplate }: OpenWorkspace): Workspace {
  return workspaceAround({ files: textsOf(files), library, isTemplate, tools: tools.specs }).with({ visitTable });
}

/** The draft in the dialog: the one that is being written, or one that has ended. */
export class Drafting {
  live = $state.raw<LiveRun>();
  run = $state.raw<Run>();
  readonly isGoing = $derived(this.live !== undefined);

  #isClosed = false;

  /** The file is read here, after all that the person is asked. A draft that follows another takes nothing from the cache. */
  start(wanted: Omit<Assignment, 'source'>, repairs: number, parent?: Run, waiting?: Run): Promise<void> {
    return runs.runExclusive(async (begin) => {
      const { workspace } = session;
      if (!waiting && models.choice?.model === 'echo' && !(await models.pick({ beforeRun: true }))) return;
      if (!waiting && !(await agreeOnRun(workspace, { tasks: [] }))) return;
      // The draft's cases may name them.
      if (!(await documents.beforeRun())) return;
      await Promise.all([workspace.keep(), tools.load()]);
      if (workspace !== session.workspace || this.#isClosed) return;

      const assignment = {
        ...wanted,
        source: waiting ? textBefore(waiting, wanted.path) : workspace.fileAt(wanted.path)?.text,
      };
      const header = { ...draftHeader(assignment, systemClock), ...(parent && { parent: parent.id }) };
      const replay = waiting && new Replay(waiting.events);
      const keeping = { workspaceId: workspace.id, signal: begin(), replay, replaces: waiting?.id };
      const options: DraftingOptions = {
        workspace: snapshotOf(workspace),
        model: waiting ? 'paste' : models.choice?.model,
        settings: { repairs },
        profile: models.profile,
        allowance: { cap: models.cap },
        fresh: parent !== undefined,
      };
      const live = (this.live = new LiveRun(header));
      this.run = live.run;
      try {
        this.run = await recordRun(live, { ...keeping, place: 'draft' }, (recording) =>
          draftSource(assignment, { ...options, ...recording }, pageHost(live.questionsIn(workspace))),
        );
      } finally {
        this.live = undefined;
      }
    });
  }

  /** Goes on with the draft that was left waiting for a pasted reply, if one was. */
  async resumeWaiting(repairs: number): Promise<void> {
    const waiting = await waitingRun(session.workspace.id, 'draft');
    const assignment = waiting && assignmentOf(waiting);
    if (assignment) await this.start(assignment, repairs, undefined, waiting);
  }

  /** Nothing goes on, or starts, with nobody to see it. */
  close(): void {
    this.#isClosed = true;
    if (this.isGoing) runs.stop(lookedAway);
  }
}
