import type { Bundle } from '../core/records/bundle.ts';

// Each folder of `examples/` is a workspace as an archive holds it. Its name is its id, which links use: never remove one.

const manifests = import.meta.glob<Omit<Bundle, 'files'>>('./examples/*/parlance.json', {
  eager: true,
  import: 'default',
});
const texts = import.meta.glob<string>(['./examples/*/**', '!**/parlance.json'], { query: '?raw', import: 'default' });

/** The one that a new visitor sees. */
export const firstExample = 'ticket-triage';

export const examples = Object.entries(manifests)
  .map(([path, manifest]) => ({ id: path.split('/')[2]!, manifest }))
  .sort((a, b) => Number(b.id === firstExample) - Number(a.id === firstExample));

export async function loadExample(id: string): Promise<Bundle | undefined> {
  const example = examples.find((candidate) => candidate.id === id);
  if (!example) return undefined;
  const folder = `./examples/${id}/`;
  const files = Object.entries(texts)
    .filter(([path]) => path.startsWith(folder))
    .map(async ([path, load]) => ({ path: path.slice(folder.length), text: await load() }));
  return { ...example.manifest, files: await Promise.all(files) };
}
