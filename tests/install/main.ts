import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { ModelServer } from '../support/model-server.ts';

const exec = async (cwd: string, file: string, ...args: string[]) => {
  // The command's history and cache stay out of the home folder.
  const own = file.endsWith('parlance') && { XDG_CONFIG_HOME: cwd, XDG_DATA_HOME: cwd, XDG_CACHE_HOME: cwd };
  // Vite has set NODE_ENV for this script, with which packing would make a development build.
  return (await promisify(execFile)(file, args, { cwd, env: { ...process.env, NODE_ENV: undefined, ...own } })).stdout;
};

/** Installs the package outside the checkout, from a tarball and from the last commit, and uses it there. */
export async function main() {
  const root = mkdtempSync(join(tmpdir(), 'parlance-install-'));
  const server = await ModelServer.start();
  try {
    await exec('.', 'npm', 'pack', '--silent', '--pack-destination', root);
    const origins = { tarball: join(root, readdirSync(root)[0]), git: `git+${pathToFileURL(resolve('.'))}` };
    for (const [name, origin] of Object.entries(origins)) {
      const folder = join(root, name);
      mkdirSync(folder);
      writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
      await exec(folder, 'npm', 'install', origin);
      await use(folder, server);
      console.log(`Installed from a ${name === 'git' ? 'git URL' : name}: serve, run, generate and the library work.`);
    }
  } finally {
    await server.close();
    rmSync(root, { recursive: true, force: true });
  }
}

async function use(folder: string, server: ModelServer) {
  const command = join(folder, 'node_modules/.bin/parlance');
  writeFileSync(join(folder, 'hello.parl'), 'Greet {{name}}.');
  const flags = ['--input', 'name=Ines', '--model', 'custom/small', '--base-url', server.address('custom')];
  assert.equal(await exec(folder, command, 'run', 'hello.parl', ...flags), 'Hello there.\n');
  assert.equal(server.requests.at(-1).body.messages[0].content, 'Greet Ines.');

  writeFileSync(
    join(folder, 'use.ts'),
    "import { compile } from 'parlance';\nexport const text: string = compile('Hi').messages[0].text;\nconsole.log(text);",
  );
  await exec(folder, resolve('node_modules/.bin/tsc'), '--strict', '--skipLibCheck', '--module', 'nodenext', 'use.ts');
  assert.equal(await exec(folder, 'node', 'use.js'), 'Hi\n');

  await exec(folder, command, 'generate', 'hello.parl', '--to', 'typescript', '--out', '.');
  writeFileSync(
    join(folder, 'typed.ts'),
    "import { hello } from './hello.js';\nconsole.log(await hello({ name: 'Ines' }, { model: 'echo' }));",
  );
  await exec(folder, resolve('node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', 'typed.ts');
  assert.equal(await exec(folder, 'node', 'typed.js'), 'Greet Ines.\n');

  const serving = spawn(command, ['serve', '--port', '0'], { cwd: folder });
  try {
    const address = String((await once(serving.stdout, 'data', { signal: AbortSignal.timeout(30_000) }))[0]).trim();
    const page = await (await fetch(address)).text();
    const script = /"([^"]+\/entry\/start[^"]+\.js)"/.exec(page)[1];
    assert.match((await fetch(new URL(script, address))).headers.get('content-type'), /javascript/);
  } finally {
    serving.kill();
  }
}
