import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Installs a package that is no dependency of the project, once, outside the checkout. Gives the folder that has its `node_modules`. */
export function installOutside(name: string, version: string): string {
  const folder = join(tmpdir(), `parlance-peer-${name.replace(/\W/g, '')}-${version}`);
  if (!existsSync(join(folder, 'node_modules', name))) {
    console.log(`Installing ${name} ${version} into ${folder}`);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const flags = ['--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund'];
    execFileSync('npm', ['install', ...flags, `${name}@${version}`], { stdio: 'pipe', timeout: 180_000 });
  }
  return folder;
}

const bamlVersion = '0.226.2';

export const installBaml = () => installOutside('@boundaryml/baml', bamlVersion);
