import { existsSync, readFileSync } from 'node:fs';
import { basename, delimiter } from 'node:path';
import type { Machine } from '../../api/internal/authoring.ts';

const release = '/etc/os-release';

export function thisMachine(): Machine {
  const { platform, env } = process;
  const shell = env.SHELL && basename(env.SHELL, '.exe');
  if (platform === 'win32') {
    // Every Windows process has two folders of modules. PowerShell adds the person's own.
    const isPowerShell = (env.PSModulePath ?? '').split(delimiter).length > 2;
    return { os: 'Windows', shell: shell || (isPowerShell ? 'PowerShell' : 'cmd.exe') };
  }
  const name = existsSync(release) && /^PRETTY_NAME="?([^"\n]+)/m.exec(readFileSync(release, 'utf8'))?.[1];
  return { os: name || (platform === 'darwin' ? 'macOS' : platform), shell: shell || 'sh' };
}
