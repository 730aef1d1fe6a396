import { execFile, type ChildProcess } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { ModelServer } from './model-server.ts';

/** A folder of its own in which the built command runs, with a model on loopback and no other settings. */
export class Shell {
  readonly folder = mkdtempSync(join(tmpdir(), 'parlance-cli-'));
  env: Record<string, string> = {
    XDG_CONFIG_HOME: join(this.folder, 'config'),
    XDG_DATA_HOME: join(this.folder, 'data'),
    XDG_CACHE_HOME: join(this.folder, 'cache'),
  };
  server: ModelServer;
  /** The process that was started last. */
  last?: ChildProcess;

  constructor(server: ModelServer) {
    this.server = server;
  }

  get model() {
    return ['--model', 'custom/m', '--base-url', this.server.address('custom')];
  }

  write(files: Record<string, string | Uint8Array>) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, path)), { recursive: true });
      writeFileSync(join(this.folder, path), content);
    }
  }

  read(path: string) {
    return readFileSync(join(this.folder, path), 'utf8');
  }

  /** The text of all that the command has put into its history and its cache. */
  stored() {
    const paths = readdirSync(this.folder, { recursive: true, encoding: 'utf8' });
    return paths.flatMap((path) => (/^(data|cache)\b.*\.jsonl?$/.test(path) ? this.read(path) : [])).join('\n');
  }

  node(
    args: string[],
    input: string | Uint8Array = '',
    within = '',
  ): Promise<{ status: number; out: string; err: string }> {
    return new Promise((done) => {
      const child = execFile(process.execPath, args, { cwd: join(this.folder, within), env: this.env }, (_, out, err) =>
        done({ status: child.exitCode, out, err }),
      );
      child.stdin.end(input);
      this.last = child;
    });
  }

  parlance(args: string[], input?: string | Uint8Array, within?: string) {
    return this.node([resolve('dist/cli.js'), ...args], input, within);
  }
}
