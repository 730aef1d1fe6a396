import { cases } from '$lib/state/cases.svelte.ts';
import { suiteSourceAt } from '$lib/state/suite/source.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { listRuns, saveRun } from '$lib/storage/runs.ts';
import { heldOutResults } from '../../../../assist/tune/versions.ts';
import { digestOf } from '../../../../core/records/digest.ts';
import { stamped, type EventBody, type Run } from '../../../../core/records/run.ts';
import { summarizeSuite, trialsIn } from '../../../../core/records/suite.ts';
import { systemClock } from '../../../../runtime/clock.ts';
import { newHeader } from '../../../../runtime/header.ts';

/** Once a tuning is accepted, stores each side of its held-out comparison as a named run of the cases. */
export async function nameVersions(tuning: Run): Promise<void> {
  const workspaceId = session.workspace.id;
  const { program, workspace } = await suiteSourceAt(tuning.path);
  const { plan, trials } = await heldOutResults(tuning, workspace);
  const earlier = await listRuns(
    workspaceId,
    Infinity,
    ({ kind, path, title }) => kind === 'cases' && path === tuning.path && /^tuned( \d+)?$/.test(title ?? ''),
  );
  for (const [index, { version, model }] of plan.columns.entries()) {
    const own = trialsIn(trials, index).map((trial) => ({ ...trial, type: 'trial' as const, column: 0 }));
    const single = { columns: [{ label: model!.slice(model!.indexOf('/') + 1), model }], repeats: 1 };
    const verdict = own.every(({ status }) => status === 'passed') ? 'ok' : 'failed';
    // A tuning that was stopped has scored no held-out case.
    const end = { type: 'end', status: own.length > 0 ? verdict : 'stopped' } as const;
    const bodies: EventBody[] = [
      { type: 'start', inputs: {}, sources: version!.sources },
      { type: 'plan', ...single },
      end,
      ...own,
    ];
    const events = stamped(bodies);
    const made = newHeader({ path: tuning.path, specHash: index ? program.specHash : tuning.specHash }, systemClock);
    const header = { ...made, kind: 'cases', startedAt: made.startedAt + index };
    const title = version!.name + (earlier.length ? ` ${earlier.length + 1}` : '');
    const summary = summarizeSuite(single, own, { ...end, seq: 2, ms: 0, scope: [] });
    await saveRun(
      { ...header, workspaceId, title, pinned: true, summary, digest: digestOf({ ...header, events }) },
      events,
    );
  }
  cases.suiteId = undefined;
  cases.revision++;
}
