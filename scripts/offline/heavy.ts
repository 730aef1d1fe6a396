import { basename } from 'node:path';
import type { Rolldown } from 'vite';
import type { Heavy } from '../../src/service-worker/release.ts';

/** A package that brings more minified code than this to the page, or to one worker, waits until it is used. */
const heavyBytes = 400_000;

const mediaParts: [RegExp, string][] = [
  [/\.woff2?$/, 'fonts'],
  [/\.(png|jpe?g|webp|gif|svg)$/, 'pictures'],
];

function packageOf(id: string): string | undefined {
  return /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id.replaceAll('\\', '/'))?.[1];
}

/** The package that makes up most of a chunk, if one does, and its largest module there. */
function mainPackage({ modules }: Rolldown.OutputChunk): Heavy | undefined {
  const sizes = Object.entries(modules)
    .map(([id, { renderedLength }]) => ({ id, size: renderedLength }))
    .sort((a, b) => b.size - a.size);
  const part = sizes[0] && packageOf(sizes[0].id);
  const total = (some: typeof sizes): number => some.reduce((sum, { size }) => sum + size, 0);
  if (!part || total(sizes.filter(({ id }) => packageOf(id) === part)) < total(sizes) / 2) return undefined;
  return { part, source: basename(sizes[0]!.id).replace(/\?.*/, '') };
}

/** The heavy files of one bundle, by path: the chunks of large packages, and every font, picture and binary. */
export function heavyFilesOf(bundle: Rolldown.OutputBundle): Record<string, Heavy> {
  const outputs = Object.values(bundle);
  const chunks = outputs.flatMap((output) => {
    const heavy = output.type === 'chunk' && mainPackage(output);
    return heavy ? { path: output.fileName, bytes: output.code.length, heavy } : [];
  });
  const weights = new Map<string, number>();
  for (const { bytes, heavy } of chunks) weights.set(heavy.part, (weights.get(heavy.part) ?? 0) + bytes);

  const assets = outputs.flatMap((output) => {
    if (output.type !== 'asset' || /\.(css|json)$/.test(output.fileName)) return [];
    const origin = output.originalFileNames[0] ?? output.names[0] ?? output.fileName;
    // A script that is not a package's own file is one of our workers.
    if (/\.m?js$/.test(output.fileName) && !packageOf(origin)) return [];
    const part = mediaParts.find(([pattern]) => pattern.test(origin))?.[1] ?? packageOf(origin) ?? basename(origin);
    return { path: output.fileName, heavy: { part, source: basename(origin) } };
  });
  const all = [...chunks.filter(({ heavy }) => weights.get(heavy.part)! > heavyBytes), ...assets];
  return Object.fromEntries(all.map(({ path, heavy }) => [path, heavy]));
}
