import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import type { Shell } from '../support/shell.ts';

/** Neovim, set up by the manual's own lines, mends and renames files. What it saves is the evidence. */
export async function neovim(shell: Shell) {
  const { folder } = shell;
  shell.write({
    'init.lua': /```lua\n([^`]+)```/.exec(readFileSync('docs/command.md', 'utf8'))[1],
    'bin/parlance': `#!/bin/sh\nexec "${process.execPath}" "${resolve('dist/cli.js')}" "$@"\n`,
    'main.parl': '@include   "parts/who.parl"\r\n😀 Greet {{nmae}}.\r\n',
    'parts/who.parl': '@input name "Who it is for"\n',
    'sums.pltg': '(fact a 1)\n(derive b (+ a missing) :using (a))\n',
  });
  chmodSync(join(folder, 'bin/parlance'), 0o755);
  const env = { ...shell.env, HOME: folder, PATH: `${join(folder, 'bin')}:${process.env.PATH}` };
  const nvim = (...args: string[]) => promisify(execFile)('nvim', args, { cwd: folder, env, timeout: 60_000 });
  await nvim(
    '--headless',
    '-n',
    '-i',
    'NONE',
    '-u',
    'init.lua',
    'main.parl',
    '-c',
    `luafile ${resolve('tests/elsewhere/session.lua')}`,
  );
  assert.equal(shell.read('main.parl'), '@include "parts/who.parl"\r\n😀 Greet {{guest}}.\r\n');
  assert.equal(shell.read('parts/who.parl'), '@input guest "Who it is for"\n');
  return `${(await nvim('--version')).stdout.split('\n')[0]} drives the language server.`;
}
