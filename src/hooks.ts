import type { Reroute } from '@sveltejs/kit';

/** Some hosts link to a folder's `index.html` by name, which is no route. */
export const reroute: Reroute = ({ url }) => url.pathname.replace(/index\.html$/, '');
