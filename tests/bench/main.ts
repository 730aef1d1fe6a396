import { cpus } from 'node:os';

const benchmarks = {
  compile: () => import('./compile.ts'),
  page: () => import('./page.ts'),
  replies: () => import('./replies.ts'),
  quotes: () => import('./quotes.ts'),
};

/** Runs the benchmarks that are named, or all of them. */
export async function main(names: string[]) {
  const unknown = names.find((name) => !(name in benchmarks));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${Object.keys(benchmarks).join(', ')}.`);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  for (const name of names.length ? names : Object.keys(benchmarks)) {
    console.log(`\n${name}`);
    await (await benchmarks[name]()).run();
  }
}
