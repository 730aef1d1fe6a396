import { fixTitles } from '../../base/catalogue.ts';
import type { Finding, Range } from '../../base/diagnostic.ts';
import { addFix, insertAt } from '../../base/reporter.ts';
import { checkExpression } from '../../expression/check.ts';
import { foreignName } from '../../expression/origin.ts';
import type { Expression, Part, Placeholder, StrayBraces, TextLine } from '../../syntax/ast.ts';
import { isName, leadingName, trimRange } from '../../syntax/words.ts';
import type { Slot, TextStep } from '../program.ts';
import { checkAtSign } from './at-sign.ts';
import type { Site } from './checker.ts';

export function checkLine(line: TextLine, site: Site): TextStep {
  if (!line.fenced && site.checker.source[line.from] === '@') checkAtSign(line, site.checker);
  return checkParts(line.parts, line, site, true);
}

/** `ownLine` says whether a placeholder that is all of `parts` counts as standing alone. */
export function checkParts(given: readonly Part[], line: TextLine, site: Site, ownLine: boolean): TextStep {
  if (!line.fenced) site.checker.prose.push(line);
  if (given.every((part) => typeof part === 'string')) return { kind: 'text', line: line.line, parts: given };
  const parts = given.map((part) => {
    if (typeof part === 'string') return part;
    return part.kind === 'stray' ? checkStray(part, line, site) : checkPlaceholder(part, line.fenced, site);
  });
  const slots = parts.filter((part) => typeof part !== 'string');
  const [slot] = slots;
  if (ownLine && slot && slots.length === 1 && parts.every((part) => part === slot || !(part as string).trim())) {
    slot.alone = true;
    slot.wrap = slot.value && foreignName(slot.value, site.scope);
  }
  return { kind: 'text', line: line.line, parts };
}

function offerEscape(found: Finding, { from }: Range): Finding {
  return addFix(found, fixTitles.sendAsText, insertAt(from, '\\'));
}

function checkStray(braces: StrayBraces, line: TextLine, { checker, scope }: Site): string {
  const { reporter, source } = checker;
  const after = source.slice(braces.to, Math.min(line.to, braces.to + 200));
  // The first brace of `{{{name}}}` is plain text.
  if (after.startsWith('{')) return '{{';
  const name = leadingName(after.trimStart());
  if (line.fenced && !(name && scope.get(name))) return '{{';
  if (!checker.declaresNames) {
    if (!reporter.fullOfWarnings) offerEscape(reporter.report('braces-are-text', braces), braces);
    return '{{';
  }
  const found = reporter.report('unclosed-placeholder', braces);
  if (name) {
    const end = braces.to + /^\s*[^\s,;:!?{}]+/.exec(after)![0].replace(/\.$/, '').length;
    addFix(found, fixTitles.closePlaceholder, insertAt(end, source[end] === '}' ? '}' : '}}'));
  }
  offerEscape(found, braces);
  return '{{';
}

function checkPlaceholder(placeholder: Placeholder, fenced: boolean, site: Site): string | Slot {
  const { checker, scope } = site;
  const { reporter } = checker;
  const inner = trimRange(checker.source, placeholder.from + 2, placeholder.to - 2);
  const text = checker.text(inner);
  const bare = isName(text);
  const first = bare ? text : leadingName(text);
  const known = first !== undefined && scope.get(first) !== undefined;

  if (checker.declaresNames ? fenced && !known : !(bare && known)) {
    if (!fenced) offerEscape(reporter.report('braces-are-text', placeholder), placeholder);
    else if (bare && !checker.isReserved(text) && !reporter.fullOfWarnings) {
      const found = reporter.report('fenced-name-is-text', placeholder, text);
      offerEscape(addFix(found, fixTitles.declare(text), checker.declaration(text)), placeholder);
    }
    return checker.text(placeholder);
  }

  const slot: Slot = { from: placeholder.from, to: placeholder.to, alone: false, value: undefined, wrap: undefined };
  const errors = reporter.errorCount;
  let value: Expression | undefined;
  if (bare && known) {
    value = { kind: 'name', from: inner.from, to: inner.to, name: text };
    checker.canonical.set(inner.from, text);
  } else if (!text) {
    reporter.report('empty-placeholder', placeholder);
  } else if (!reporter.full) {
    value = checker.read('expression', inner);
  }
  if (value) checkExpression(value, scope, checker);
  if (reporter.errorCount === errors) slot.value = value;
  else if (!known) offerEscape(reporter.errorAt(errors), placeholder);
  return slot;
}
