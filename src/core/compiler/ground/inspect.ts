// Holds a pass to its rules. A quote that is not found is no fault of the pass: it stays, marked, for the reader to see.

import { listNames } from '../../base/names.ts';
import type { Diagnostic } from '../../base/diagnostic.ts';
import type { Json } from '../../base/json.ts';
import type { Problem } from '../../base/problem.ts';
import { isDiff } from '../../claims/marks.ts';
import type { Claim, ClaimsReport, Diff } from '../../claims/report.ts';
import { asDate } from '../../claims/written-dates.ts';
import { isConstant } from './describe.ts';
import { examinePasses } from './examine.ts';
import type { Material } from './material.ts';

const allowed: Record<string, string[]> = {
  extract: ['fact', 'defterm', 'axiom'],
  derive: ['defterm', 'derive', 'diff'],
};

/** The diagnostics that show no value. Any other might give one away to the pass that must not see them. */
const valueFree = new Set(
  `unclosed-list unclosed-string stray-parenthesis malformed missing-argument not-a-claim misplaced-directive
  unknown-directive unknown-name unbound-variable repeated-fact out-of-scope axiom-has-no-value axiom-is-no-rule
  not-a-template wrong-count circular-definition`.split(/\s+/),
);

function directiveOf(item: Claim | Diff): string {
  return isDiff(item) ? 'diff' : { fact: 'fact', term: 'defterm', axiom: 'axiom', theorem: 'derive' }[item.kind];
}

function messageFor(pass: string, { code, message }: Diagnostic): string {
  const isHidden = pass === 'derive' && !valueFree.has(code);
  return isHidden ? 'It cannot be worked out. Check the types and the names in it.' : message;
}

/** A date in a formula would otherwise reach the answer with no quote behind it. */
function statesValue(claim: Claim): boolean {
  return isConstant(claim) || claim.body.split('"').some(asDate);
}

function faultOf(pass: string, item: Claim | Diff, { diagnostics, documents }: ClaimsReport): string | undefined {
  const name = `\`${item.name}\``;
  if (allowed[pass]?.includes(directiveOf(item)) === false)
    return `\`${directiveOf(item)}\` has no place here. Use only ${listNames(allowed[pass])}.`;
  if (isDiff(item)) return undefined;
  const { evidence, kind, body, value } = item;
  if (kind === 'term' && body && value === undefined) {
    const reason = diagnostics.find(({ from, to }) => from >= item.from && to <= item.to);
    return reason ? messageFor(pass, reason) : `${name} has no value.`;
  }
  if (pass === 'derive' && (statesValue(item) || evidence))
    return `${name} states something of its own. Only work with the claims that exist.`;
  if ((statesValue(item) || kind === 'axiom') && !evidence?.quotes.length)
    return `${name} needs \`:evidence\` with a quote. Leave it out if no document says it.`;
  if (!evidence || documents.some((each) => each.name === evidence.document)) return undefined;
  const named = documents.slice(0, 50).map((each) => JSON.stringify(each.name));
  return `${name} quotes ${JSON.stringify(evidence.document)}, but the documents are ${named.join(', ')}.`;
}

/** `before` is the report on `earlier`, where the caller has it. */
export function inspectPass(
  pass: string,
  written: string,
  material: Material,
  earlier: ReadonlyMap<string, Json>,
  before = examinePasses(material, earlier).report,
): Problem[] {
  const taken = new Set([...before.claims, ...before.diffs].map(({ name }) => name));
  const { source, last, report } = examinePasses(material, new Map([...earlier, [pass, written]]));

  const errors = report.diagnostics
    .filter(({ severity }) => severity === 'error')
    .map((error) => ({ line: error.line, message: messageFor(pass, error) }));
  const faults = [...report.claims, ...report.diffs]
    .filter(({ from }) => from >= last.from)
    .flatMap((item) => {
      const message = taken.has(item.name)
        ? `\`${item.name}\` exists already, and cannot be changed. Use a new name.`
        : faultOf(pass, item, report);
      return message ? { line: item.line, message } : [];
    });
  const firstLine = source.slice(0, last.from).split('\n').length;
  return [...errors, ...faults].map(({ line, message }) => ({
    code: 'bad-claims',
    message: `Line ${Math.max(1, line - firstLine + 1)}: ${message}`,
  }));
}
