import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bundled, installParlance } from '../support/app-project.ts';
import { awkwardFiles, awkwardInputs, awkwardText, awkwardValue } from '../support/awkward-prompts.ts';
import { installOutside } from '../support/peers.ts';
import type { Shell } from '../support/shell.ts';

const version = '1.20261217.1';

export async function workerd(shell: Shell) {
  const { server, folder } = shell;
  const program = createRequire(join(installOutside('workerd', version), 'index.js'))('workerd').default;
  installParlance(folder);
  shell.write({
    ...awkwardFiles,
    'worker.ts': `import { sortMail } from './made/sort-mail.ts';
export default {
  async fetch(request) {
    const { inputs, options } = await request.json();
    return Response.json(await sortMail(inputs, options).catch((error) => ({ code: error.code, message: error.message })));
  },
};`,
  });
  await shell.parlance(['generate', 'prompts/sort-mail.parl', '--to', 'typescript', '--out', 'made']);
  shell.write({
    'bundle.js': (await bundled(join(folder, 'worker.ts'), { inOneFile: true })).get('app.js'),
    // It has no flag for Node's modules, and whatever address it asks for, it reaches only our server.
    'config.capnp': `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "main", worker = (modules = [(name = "app", esModule = embed "bundle.js")], compatibilityDate = "2025-01-01", globalOutbound = "model")),
    (name = "model", external = (address = "${new URL(server.origin).host}", http = ())),
  ],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);`,
  });
  const worker = spawn(program, ['serve', 'config.capnp', '--control-fd=3'], {
    cwd: folder,
    stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
  });
  try {
    const { port } = JSON.parse(
      String((await once(worker.stdio[3], 'data', { signal: AbortSignal.timeout(30_000) }))[0]),
    );
    const call = async (provider: string, inputs: object) => {
      const options = { model: `${provider}/m`, apiKey: 'key', baseUrl: server.address(provider) };
      return (
        await fetch(`http://127.0.0.1:${port}/`, { method: 'POST', body: JSON.stringify({ inputs, options }) })
      ).json();
    };
    server.reply = () => ({ text: [JSON.stringify(awkwardValue)] });
    // Side by side, as they then wait for the same parts, and a worker keeps the promises of its requests apart.
    const providers = ['custom', 'openai', 'anthropic'];
    for (const value of await Promise.all(providers.map((provider) => call(provider, awkwardInputs))))
      assert.deepEqual(value, awkwardValue);
    assert.ok(
      server.requests
        .find(({ url }) => url.includes('chat'))
        .body.messages.at(-1)
        .content.includes(awkwardText),
    );
    assert.equal((await call('custom', { ticket: 'No such words' })).code, 'checks-failed');
  } finally {
    worker.kill();
  }
  return `Generated TypeScript runs in workerd ${version}.`;
}
