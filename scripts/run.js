// Runs a TypeScript module of this project, which may import the grammar, and calls its `main` with the arguments.
import { lezer } from '@lezer/generator/rollup';
import { resolve } from 'node:path';
import { runnerImport } from 'vite';

const [file, ...args] = process.argv.slice(2);
const { module } = await runnerImport(resolve(file), { plugins: [lezer()], logLevel: 'error' });
await module.main(args);
