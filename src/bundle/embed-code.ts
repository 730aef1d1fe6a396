import { escapeMarkup } from '../core/base/source.ts';

/** Without `allow-same-origin` a frame can load its scripts only from a host that sends a CORS header. */
const sandbox = 'allow-scripts allow-same-origin allow-popups allow-popups-to-escape-sandbox allow-downloads';

/** The HTML that shows a link of the playground, read-only, in another site's page. */
export function embedCode(link: string, name: string): string {
  const { href } = new URL(`embed/${new URL(link).hash}`, link);
  return `<iframe src="${escapeMarkup(href)}" title="${escapeMarkup(name)}" width="100%" height="440" loading="lazy" style="border: 0" allow="clipboard-write" sandbox="${sandbox}"></iframe>`;
}
