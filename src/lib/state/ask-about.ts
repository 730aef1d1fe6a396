import { notices } from './notices.svelte.ts';
import { view } from './view.svelte.ts';

/** Offers to write a prompt on documents that were just added. */
export function offerToAsk(paths: readonly string[]): void {
  if (paths.length === 0) return;
  const [added, them] =
    paths.length > 1 ? [`${paths.length} documents were`, 'these'] : [`\`${paths[0]}\` was`, 'this'];
  notices.show(`${added} added.`, {
    action: { label: `Ask about ${them}`, run: () => view.ask('askAbout', { paths: [...paths] }) },
  });
}
