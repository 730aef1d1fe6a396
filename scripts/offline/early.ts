// What a visit will ask for, known by the modules that it starts from. Left to itself, it finds each file only in the one before.

import type { Rolldown } from 'vite';
import { inSource } from '../deferring.ts';

const page = 'lib/shell/Playground.svelte';
const worker = 'lib/worker/compile.worker.ts';

/** Each list is in the order of need. */
const roots = {
  main: { [page]: [page] },
  compiler: { [worker]: [worker] },
  lessonStart: { [page]: ['lib/state/lessons/copies.ts'] },
  lessonChecks: {
    [page]: ['lib/features/learn/LessonBar.svelte', 'lib/features/learn/LessonTab.svelte'],
    [worker]: ['runtime/lessons/check-work.ts', 'core/expression/re2.ts', 'core/compiler/checks/foreign.ts'],
  },
};

export type EarlyFiles = Record<keyof typeof roots, string[]>;

/** Adds to `found` the files of this bundle, if it is the page's or the compiler's. */
export function addEarlyFiles(found: Partial<EarlyFiles>, bundle: Rolldown.OutputBundle): void {
  const chunks = Object.values(bundle).filter((output) => output.type === 'chunk');
  const holding = (module: string): Rolldown.OutputChunk | undefined =>
    chunks.find(({ facadeModuleId }) => facadeModuleId === inSource(module)) ??
    chunks.find(({ moduleIds }) => moduleIds.includes(inSource(module)));

  for (const [name, byBundle] of Object.entries(roots) as [keyof EarlyFiles, Record<string, string[]>][]) {
    const modules = Object.entries(byBundle).flatMap(([owner, modules]) => (holding(owner) ? modules : []));
    const files = new Set(
      modules.map((module) => {
        const chunk = holding(module);
        if (!chunk) throw new Error(`The build has no ${module} to fetch early.`);
        return chunk.fileName;
      }),
    );
    // A set's loop also visits what is added to it meanwhile.
    for (const file of files)
      for (const imported of chunks.find(({ fileName }) => fileName === file)?.imports ?? []) files.add(imported);
    found[name] = [...new Set([...files, ...(found[name] ?? [])])];
  }
}
