import { notices } from '../notices.svelte.ts';

/** Offers the open file for conversion. The importers are fetched only now. */
export function convertFile(): void {
  import('./imports.ts')
    .then(({ offerOpenFile }) => offerOpenFile())
    .catch((error) => notices.fail('The file could not be converted.', error));
}
