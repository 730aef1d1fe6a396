import { parse } from 'yaml';
import { route } from '../../../src/assist/router/route.ts';

/** Routes a YAML list of requests under each template's name, or under `none`. */
export function score(labelled: string) {
  const routed = Object.entries<string[]>(parse(labelled)).flatMap(([label, requests]) =>
    requests.map((request) => ({ request, wanted: label === 'none' ? null : label, ...route(request) })),
  );
  return { routed, wrong: routed.filter(({ template, wanted }) => template !== wanted) };
}
