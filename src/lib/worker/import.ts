import type { Files } from '../../core/base/files.ts';
import {
  filesAround,
  foreignOf,
  importForeign,
  recognise,
  recogniseUnasked,
  sureness,
  type Imported,
} from '../../formats/import/import-source.ts';
import type { Foreign, Importer } from '../../formats/import/importer.ts';

export { convertPrompt } from '../../formats/import/convert-prompt.ts';

/** The less a person has asked for it, the surer of a format we have to be. */
const recognisers = {
  asked: (foreign) => recognise({ ...foreign, fileName: '' }) ?? recognise(foreign),
  dropped: recogniseUnasked,
  pasted: (foreign) => recognise({ ...foreign, fileName: '' }, sureness.pasted),
} satisfies Record<string, (foreign: Foreign) => Importer | undefined>;

export type Occasion = keyof typeof recognisers;

/** A text, and the file that it is, or was pasted into. */
export interface Original {
  path: string;
  text: string;
}

/** Gives nothing for each that is of no other format, or is a part of another. */
export function importAll(originals: readonly Original[], occasion: Occasion, files: Files): (Imported | undefined)[] {
  const parts = new Set<string>();
  const results = originals.map(({ path, text }) => {
    const read = new Set<string>();
    const watched: Files = { read: (name) => (read.add(name), files.read(name)), list: () => files.list() };
    const foreign = foreignOf(text, occasion === 'pasted' ? '' : path, filesAround(path, watched));
    const importer = recognisers[occasion](foreign);
    const imported = importer && importForeign(foreign, importer);
    if (importer?.readsParts) for (const name of read) if (name !== path) parts.add(name);
    return imported;
  });
  return results.map((result, index) => (parts.has(originals[index]!.path) ? undefined : result));
}
