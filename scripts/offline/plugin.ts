import { readFileSync, writeFileSync } from 'node:fs';
import type { Plugin } from 'vite';
import { totalGzipped, type Heavy } from '../../src/service-worker/release.ts';
import { addEarlyFiles, type EarlyFiles } from './early.ts';
import { heavyFilesOf } from './heavy.ts';
import { finishPages } from './pages.ts';
import { releaseIn } from './release.ts';
import { writeServiceWorker } from './service-worker.ts';

const site = 'build';

/** Kit bundles the page in a build of its own, with this module loaded afresh, so what that learns is passed on in files. */
export const heavyList = '.svelte-kit/heavy-files.json';
const earlyList = '.svelte-kit/early-files.json';
const heavy: Record<string, Heavy> = {};
const early: Partial<EarlyFiles> = {};

/** For the bundle of each worker, as for that of the page. */
export function noteFiles(): Plugin {
  return {
    name: 'note-files',
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        Object.assign(heavy, heavyFilesOf(bundle));
        if (this.environment?.name !== 'ssr') addEarlyFiles(early, bundle);
      },
    },
  };
}

/** Finishes the site that Kit's adapter has written. */
export function offline(): Plugin[] {
  let isWritten = false;
  const finish: Plugin = {
    name: 'offline',
    apply: 'build',
    writeBundle() {
      if (this.environment.name !== 'client') return void (isWritten = true);
      writeFileSync(heavyList, JSON.stringify(heavy));
      writeFileSync(earlyList, JSON.stringify(early));
    },
    closeBundle: {
      order: 'post',
      async handler(error) {
        if (error || !isWritten) return;
        await finishPages(site, JSON.parse(readFileSync(earlyList, 'utf8')));
        const release = releaseIn(site, JSON.parse(readFileSync(heavyList, 'utf8')));
        await writeServiceWorker(site, release);
        const light = release.files.filter((file) => !file.heavy);
        const kB = (files: typeof light): number => Math.round(totalGzipped(files) / 1000);
        this.environment.logger.info(`Kept after one visit: ${kB(light)} of ${kB(release.files)} kB, gzipped.`);
      },
    },
  };
  return [noteFiles(), finish];
}
