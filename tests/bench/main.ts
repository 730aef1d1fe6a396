import { cpus } from 'node:os';
import * as backup from './backup.ts';
import * as cases from './cases.ts';
import * as claims from './claims.ts';
import * as command from './command.ts';
import * as compile from './compile.ts';
import * as device from './device.ts';
import * as documents from './documents.ts';
import * as enhance from './enhance.ts';
import * as evidence from './evidence.ts';
import * as fromCode from './from-code.ts';
import * as importing from './import.ts';
import * as lexicon from './lexicon.ts';
import * as lsp from './lsp.ts';
import * as page from './page.ts';
import * as quotes from './quotes.ts';
import * as recall from './recall.ts';
import * as replies from './replies.ts';
import * as routing from './routing.ts';
import * as search from './search.ts';
import * as soak from './soak.ts';
import * as tasks from './tasks.ts';
import * as tuning from './tuning.ts';
import * as visit from './visit.ts';

const benchmarks = {
  backup,
  cases,
  claims,
  command,
  compile,
  enhance,
  evidence,
  device,
  documents,
  'from-code': fromCode,
  import: importing,
  lexicon,
  lsp,
  page,
  recall,
  replies,
  quotes,
  routing,
  search,
  soak,
  tasks,
  tuning,
  visit,
};

/** Runs the benchmarks that are named, or all of them. */
export async function main(names: string[]) {
  const unknown = names.find((name) => !(name in benchmarks));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${Object.keys(benchmarks).join(', ')}.`);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  for (const name of names.length ? names : Object.keys(benchmarks)) {
    console.log(`\n${name}`);
    await benchmarks[name].run();
  }
}
