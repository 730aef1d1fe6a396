import { lezer } from '@lezer/generator/rollup';
import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig, type UserConfig } from 'vite';

const site: UserConfig = {
  plugins: [lezer(), sveltekit()],
  worker: { format: 'es', plugins: () => [lezer()] },
  server: { fs: { allow: ['grammar', 'package.json'] } },
};

const libraryAndCommand: UserConfig = {
  plugins: [lezer()],
  build: {
    ssr: true,
    outDir: 'dist',
    target: 'node20',
    rolldownOptions: { input: { index: 'src/index.ts', cli: 'src/cli/main.ts' } },
  },
};

export default defineConfig(({ mode }) => (mode === 'node' ? libraryAndCommand : site));
