import { execFileSync } from 'node:child_process';
import { sideBySide } from './side-by-side.ts';

const node = (...args: string[]) => execFileSync(process.execPath, args, { stdio: 'ignore' });

/** How long the command takes to start, which a script or a commit hook pays for each time. */
export function run() {
  const [bare, check] = sideBySide(
    [() => node('-e', ''), () => node('dist/cli.js', 'check', 'src/content/examples/ticket-triage/triage.parl')],
    21,
  );
  console.table({
    'Bare Node': { ms: bare },
    'parlance check, on the first example': { ms: check, 'times as long': +(check / bare).toFixed(1), aim: 5 },
  });
}
