import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { workspaceFor } from '../../src/api/options.ts';
import { openTask } from '../../src/assist/tune/task.ts';
import { sum } from '../../src/core/base/numbers.ts';
import { quantile } from '../../src/core/records/suite-figures.ts';
import { ModelServer, type Streamed } from '../support/model-server.ts';
import { classroom, items, itemsOf, shelving, type Talent } from '../support/pupil.ts';

const { compile, tune } = createRequire(import.meta.url)(resolve('dist/index.js'));

const tunings = Number(process.env.PARLANCE_BENCH_TUNINGS ?? 200);
const files = { 'items.csv': items(72) };
const maxCalls = 300;

function tuned(server: ModelServer, talent: Talent, seed: number) {
  server.reply = classroom(talent, seed);
  server.requests.length = 0;
  const teacher = talent === 'examples' ? undefined : 'custom/teacher';
  return tune(shelving, { model: 'custom/m', baseUrl: server.address('custom'), files, teacher, seed, maxCalls });
}

async function claims(server: ModelServer) {
  for (const talent of ['none', 'examples', 'rules'] as const) {
    let [claimed, calls] = [0, 0];
    const start = process.cpuUsage();
    for (let seed = 0; seed < tunings; seed++) {
      const result = await tuned(server, talent, seed);
      if (result.error) throw new Error(result.error.message);
      claimed += Number(result.improved);
      calls += result.calls;
    }
    const each = (sum(Object.values(process.cpuUsage(start))) / 1000 / calls).toFixed(1);
    console.log(
      `A model that learns from ${talent}: improved in ${claimed} of ${tunings}; ${each} ms of CPU a call, the server's included`,
    );
  }
}

/** On 600 new items. */
function scoreOf(seed: number, messagesFor: (item: string) => { role: string; content: string }[]) {
  const reply = classroom('rules', seed);
  const isRight = ({ item, expected }) =>
    (reply('', { body: { model: 'm', messages: messagesFor(item) } }) as Streamed).text[0].includes(expected);
  return itemsOf(600, 1000).filter(isRight).length / 600;
}

async function besideGepa(server: ModelServer, python: string) {
  const scores = { ours: [], gepa: [] };
  for (let seed = 0; seed < 10; seed++) {
    const { best } = await tuned(server, 'rules', seed);
    const around = { ...files, ...best.files };
    const sent = (item: string) =>
      compile(best.source, { files: around, inputs: { item } }).messages.map(({ role, text }) => ({
        role,
        content: text,
      }));
    scores.ours.push(scoreOf(seed, sent));

    const { split } = await openTask('main.parl', shelving, workspaceFor({ files }), { seed });
    const rowsOf = (part) => part.map(({ inputs, tried }) => ({ ...inputs, ...tried.row.columns }));
    // It has no held-out part to pay for, and is given those calls too.
    const given = {
      url: server.address('custom'),
      training: rowsOf(split.training),
      validation: rowsOf(split.validation),
      calls: maxCalls,
      seed,
    };
    const found = await new Promise<string>((done, fail) =>
      execFile(python, ['tests/bench/gepa_peer.py'], (error, out) =>
        error ? fail(error) : done(JSON.parse(out.trim().split('\n').at(-1))),
      ).stdin.end(JSON.stringify(given)),
    );
    scores.gepa.push(
      scoreOf(seed, (content) => [
        { role: 'system', content: found },
        { role: 'user', content },
      ]),
    );
  }
  for (const [name, all] of Object.entries(scores))
    console.log(`${name}: ${(10 * sum(all)).toFixed(1)}% of new items, over 10 seeds of ${maxCalls} calls`);
}

function nearest() {
  const workspace = workspaceFor({ files: { 'items.csv': items(10_000) } });
  const program = workspace.check(
    'main.parl',
    shelving.replace(/@cases[^]*/, '@examples "items.csv" nearest 5\n  output = { shelf: expected }'),
  );
  const times = itemsOf(101).map(({ item }) => {
    const start = performance.now();
    workspace.prepare(program, { item });
    return performance.now() - start;
  });
  console.log(
    `A prompt with the nearest 5 of 10,000 rows: ${quantile(times, 0.5).toFixed(1)} ms, and ${times[0].toFixed(0)} ms for the first`,
  );
}

export async function run() {
  nearest();
  const server = await ModelServer.start();
  if (process.env.PARLANCE_BENCH_PYTHON) await besideGepa(server, process.env.PARLANCE_BENCH_PYTHON);
  else console.log('To compare with gepa, set PARLANCE_BENCH_PYTHON to a Python that has it.');
  await claims(server);
  await server.close();
}
