// The little of CSS that changes what a page says: what is hidden, struck out, raised or lowered.

import { shiftOf, type Run } from '../text-runs.ts';
import { attribute, childrenOf, classesOf, find, parentOf, textIn, type Element } from './dom.ts';

export interface Look extends Omit<Run, 'text'> {
  isHidden?: boolean;
}

interface Rule {
  /** From the element itself outwards: the tag, classes and id that each must have, or `>`. */
  steps: string[][];
  declarations: string;
  /** Of two rules, the higher wins. */
  rank: number;
}

const declared = /(?:^|;)\s*(display|visibility|vertical-align|text-decoration)(?:-line)?\s*:([^;]*)/gi;
const plainSelector = /^[\w.#>\s-]{1,200}$/;
/** For one tag, class or id. It keeps the work linear in the size of the page. */
const mostRules = 50;
/** Those of common style sheets, which a saved page only links to. */
const struckClass = /^(?:(?:text-decoration-)?line-through|strike(?:through|out)?)$/;

const looks = new WeakMap<Element, Look>();

export function lookOf(element: Element | undefined): Look {
  return (element && looks.get(element)) ?? {};
}

/** Works out each element's look, from its tag, its `style` and the page's own style sheets. */
export function applyStyles(root: Element): void {
  const rules = rulesIn(find(root, 'style').filter((sheet) => attribute(sheet, 'media') !== 'print'));
  const visit = (element: Element): void => {
    const matching = namesOf(element)
      .flatMap((name) => rules.get(name) ?? [])
      .filter(({ steps }) => matches(element, steps))
      .sort((a, b) => a.rank - b.rank);
    const css = [...matching.map(({ declarations }) => declarations), attribute(element, 'style') ?? ''].join(';');
    looks.set(element, lookBy(element, css.toLowerCase()));
    childrenOf(element).forEach(visit);
  };
  visit(root);
}

function lookBy(element: Element, css: string): Look {
  const values: Record<string, string> = {};
  for (const [, name, value] of css.matchAll(declared))
    if (value!.includes('!important') || !values[name!]?.includes('!important')) values[name!] = value!.trim();
  const { tagName } = element;
  return {
    // A page hides its body until a script has run, and a check box to draw one of its own.
    isHidden:
      tagName !== 'body' &&
      !/^(checkbox|radio)$/i.test(attribute(element, 'type') ?? '') &&
      /\b(none|hidden)\b/.test(`${values.display} ${values.visibility}`),
    isStruck:
      lookOf(parentOf(element)).isStruck ||
      /^(s|strike|del)$/.test(tagName) ||
      values['text-decoration']?.includes('line-through') ||
      classesOf(element).some((name) => struckClass.test(name)),
    shift: tagName === 'sup' ? 'super' : tagName === 'sub' ? 'sub' : shiftOf(values['vertical-align']),
  };
}

/** By the last name in their selector. Only selectors of tags, classes and ids are read. */
function rulesIn(sheets: Element[]): Map<string, Rule[]> {
  const rules = new Map<string, Rule[]>();
  const css = sheets
    .map(textIn)
    .join('\n')
    .replace(/\/\*[^]*?(?:\*\/|$)|<!--|-->/g, '');
  /** What stands before each brace that is open. */
  const open: string[] = [];
  for (const { 1: text = '', 2: brace, index } of css.matchAll(/([^{}]*)([{}]|$)/g)) {
    if (brace === '{') {
      open.push(text.slice(text.lastIndexOf(';') + 1).trim());
      continue;
    }
    const [selectors = '', condition] = [open.pop(), open[0]];
    if (open.length > 1 || (condition && !/^@(?!media\s+(?:only\s+)?print)/.test(condition))) continue;
    const declarations = (text.match(declared) ?? [])
      // What is hidden only on some screens is part of the page.
      .filter((each) => !condition || !/none|hidden/i.test(each))
      .slice(-8)
      .join(';');
    for (const selector of declarations ? selectors.split(',') : []) {
      if (!plainSelector.test(selector)) continue;
      const steps = (selector.match(/>|[^\s>]+/g) ?? []).reverse().map((step) => step.split(/(?=[.#])/));
      for (const step of steps) step[0] = step[0]!.replace(/^\w+/, (tag) => tag.toLowerCase());
      const weight = steps.flat().reduce((sum, [sign]) => sum + (sign === '#' ? 1e4 : sign === '.' ? 100 : 1), 0);
      const key = steps[0]?.at(-1) ?? '';
      const rule = { steps, declarations, rank: weight + index / css.length };
      rules.set(key, [...(rules.get(key) ?? []), rule].slice(-mostRules));
    }
  }
  return rules;
}

const names = new WeakMap<Element, string[]>();

function namesOf(element: Element): string[] {
  if (!names.has(element)) {
    const classes = classesOf(element).map((name) => `.${name}`);
    names.set(element, [...new Set([element.tagName, `#${attribute(element, 'id') ?? ''}`, ...classes])]);
  }
  return names.get(element)!;
}

function matches(element: Element, steps: string[][]): boolean {
  let next: Element | undefined = element;
  let mustBeNext = true;
  for (const step of steps) {
    const fits = (each: Element): boolean => step.every((name) => namesOf(each).includes(name));
    if (step[0] !== '>') {
      while (next && !mustBeNext && !fits(next)) next = parentOf(next);
      if (!next || !fits(next)) return false;
      next = parentOf(next);
    }
    mustBeNext = step[0] === '>';
  }
  return true;
}
