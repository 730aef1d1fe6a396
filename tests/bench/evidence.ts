import { writeLink } from '../../src/bundle/link.ts';
import { ratesByGroup } from '../../src/core/records/breakdown.ts';
import { confusionsOf, scoresOf } from '../../src/core/records/confusion.ts';
import { joinRuns } from '../../src/core/records/joined.ts';
import { quantile } from '../../src/core/records/suite-figures.ts';
import { filesOf } from '../../src/core/base/files.ts';
import { workspaceOf } from '../../src/core/workspace/eager.ts';
import { visitTable } from '../../src/documents/sheets/read.ts';
import { systemClock } from '../../src/runtime/clock.ts';
import { newHeader } from '../../src/runtime/header.ts';
import { headlessHost } from '../../src/runtime/headless.ts';
import { runSuite } from '../../src/runtime/suite/run-suite.ts';
import { Suite } from '../../src/runtime/suite/suite.ts';
import { toSupplied } from '../../src/runtime/suite/supplied.ts';
import { ModelServer } from '../support/model-server.ts';
import { betterSorter, sort, sorter, tickets } from '../support/sorting.ts';

async function tried(server: ModelServer, text: string, table: string) {
  const workspace = workspaceOf({ files: filesOf(new Map([['tickets.csv', table]])), visitTable });
  const suite = new Suite(workspace.check('main.parl', text), workspace, {
    columns: [{ label: 'm', model: 'custom/m' }],
    repeats: 1,
  });
  const host = headlessHost({ baseUrl: server.address('custom') }, () => 'custom/m');
  const trials = await runSuite(suite, await suite.slots(), { allowance: { maxCalls: 1 } }, host);
  return { program: suite.program, plan: suite.plan, trials, sources: [{ path: 'main.parl', text }] };
}

export async function run() {
  const server = await ModelServer.start();
  server.reply = sort;
  const table = tickets(50);
  const [now, before] = [await tried(server, betterSorter, table), await tried(server, sorter, table)];
  await server.close();

  const header = { ...newHeader(now.program, systemClock), kind: 'cases' };
  const files = [...now.sources, { path: 'tickets.csv', text: table }];
  const link = await writeLink({ parlance: 1, files, runs: [toSupplied(joinRuns(now, before), header, now.program)] });
  console.log(`The link of two versions on 50 rows: ${link.length} characters`);

  const all = Array.from({ length: 40_000 }, (_, n) => ({
    ...structuredClone(before.trials[(n >> 2) % 50]),
    id: `r${n >> 2}`,
    column: n % 4,
  }));
  const groups = new Map(all.map(({ id }, n) => [id, `group ${(n >> 2) % 40}`]));
  const times = Array.from({ length: 9 }, () => {
    const start = performance.now();
    for (const index of [0, 1, 2, 3]) {
      const trials = all.filter(({ column }) => column === index);
      ratesByGroup(trials, (id) => groups.get(id));
      confusionsOf(trials).map(scoresOf);
    }
    return performance.now() - start;
  });
  console.log(
    `Grouping and the matrix, 10,000 rows in all 4 columns: first ${times[0].toFixed(0)} ms, median ${quantile(times, 0.5).toFixed(0)} ms`,
  );
}
