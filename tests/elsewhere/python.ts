import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { installParlance } from '../support/app-project.ts';
import { awkwardFiles, awkwardInputs, awkwardValue } from '../support/awkward-prompts.ts';
import { never } from '../support/model-server.ts';
import type { Shell } from '../support/shell.ts';

const exec = promisify(execFile);

/** A Python with Pydantic and mypy, made once, outside the checkout. */
export async function pythonWithPydantic() {
  const folder = join(tmpdir(), 'parlance-peer-python');
  if (!existsSync(join(folder, 'bin/mypy'))) {
    await exec('python3', ['-m', 'venv', folder]);
    await exec(join(folder, 'bin/pip'), [
      'install',
      '--quiet',
      '--disable-pip-version-check',
      'pydantic>=2,<3',
      'mypy',
    ]);
  }
  return join(folder, 'bin/python');
}

export async function python(shell: Shell) {
  const { server, folder } = shell;
  const program = await pythonWithPydantic();
  const generate = async (...args: string[]) => {
    const { status, err } = await shell.parlance(['generate', ...args, '--to', 'python']);
    assert.equal(status, 0, err);
  };
  shell.write({ ...awkwardFiles, 'use.py': readFileSync('tests/elsewhere/use.py') });
  await generate('prompts/sort-mail.parl', 'prompts/class.parl', '--out', 'made');
  const examples = readdirSync('src/content/examples', { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.parl'),
  );
  const byName = new Map(examples.map((path) => [path.split('/').at(-1), resolve('src/content/examples', path)]));
  await generate(...byName.values(), '--out', 'examples');

  server.reply = (asked) => ({
    text: [asked.includes('Count') ? '[1, 2]' : JSON.stringify(awkwardValue)],
    ...(asked.includes('Wait') && { hold: never }),
  });
  await shell.parlance(
    ['run', 'prompts/sort-mail.parl', ...shell.model, '--inputs', '-', '--no-history'],
    JSON.stringify(awkwardInputs),
  );
  const [{ body: sent }] = server.requests.splice(0);
  for (const name of ['prompts', 'parts', 'cache']) rmSync(join(folder, name), { recursive: true });
  installParlance(folder);
  mkdirSync(join(folder, 'temporary'));

  const env = { ...shell.env, PATH: process.env.PATH, TMPDIR: join(folder, 'temporary') };
  const run = (...args: string[]) =>
    exec(program, args, { cwd: folder, env }).catch(({ stdout, stderr }) => assert.fail(stdout + stderr));
  await run('-m', 'mypy', '--strict', '--explicit-package-bases', 'use.py', 'examples');
  const modules = readdirSync(join(folder, 'examples')).map((name) => `examples.${name.replace('.py', '')}`);
  await run('-W', 'error', '-c', `import ${modules.join()}`);
  const { stdout } = await run('-W', 'error', 'use.py', server.address('custom'), awkwardInputs.ticket);
  assert.deepEqual(JSON.parse(stdout), awkwardValue);
  assert.deepEqual(server.requests[0].body, sent);
  // The cancelled call's process is gone, and no call has left anything behind.
  await server.requests.find(({ body }) => JSON.stringify(body).includes('Wait')).closed;
  assert.deepEqual([shell.stored(), readdirSync(env.TMPDIR)], ['', []]);
  return `Generated Python passes mypy --strict and runs, and so do the types of ${modules.length} examples.`;
}
