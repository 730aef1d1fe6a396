import { parse } from 'postcss';

/** Nothing in a still is pointed at or has the focus, and it inherits what the root and the body have. */
const neverMatches = /:(hover|focus|active|root)|^body$/;

/** The rules that may apply to this markup, which is less than half of those that a page brings. */
export function usedStyles(css: string, html: string): string {
  const classes = new Set([...html.matchAll(/ class="([^"]*)"/g)].flatMap(([, names]) => names!.split(' ')));
  const mayMatch = (selector: string): boolean => {
    // What stands in `:not()` or `:is()` need not be there.
    const required = selector.replace(/\(.*\)/, '');
    const names = required.match(/(?<=\.)[^\s.,:>+~[]+/g) ?? [];
    return !neverMatches.test(required) && names.every((name) => classes.has(name));
  };
  const sheet = parse(css);
  sheet.walkRules((rule) => void (rule.selectors.some(mayMatch) || rule.remove()));
  sheet.walkAtRules((rule) => void ((rule.name === 'media' && rule.nodes?.length) || rule.remove()));
  return sheet.toString();
}
