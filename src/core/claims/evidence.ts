import { relativePath } from '../base/files.ts';
import { addFix, insertAt, replace } from '../base/reporter.ts';
import { withoutStruck } from '../text/struck.ts';
import { itemsOf, keywordsOf, malformed } from './arguments.ts';
import { finding, fixTitles } from './catalogue.ts';
import type { Checker } from './checker.ts';
import type { QuotedText } from './documents.ts';
import { headOf, nameIn, type Form } from './forms.ts';
import { claimLimits } from './limits.ts';
import type { Module } from './modules.ts';
import { givesNumber } from './quoted-numbers.ts';
import type { Evidence, Quote } from './report.ts';
import type { Definition } from './system.ts';
import { List, quoted, show, textOf, type Value } from './value.ts';
import { asDate, datesIn, isAmongDates } from './written-dates.ts';

export type Grounds = Pick<Definition, 'standing' | 'evidence' | 'origin'>;

/** Reads a directive's `:evidence` or `:origin`, and looks for each quote. */
export function groundsOf(keywords: Map<string, Form>, checker: Checker, module: Module): Grounds {
  const form = keywords.get(':evidence');
  if (!form) return { standing: 'unsupported', origin: nameIn(keywords.get(':origin')) };
  if (form.kind !== 'list' || headOf(form) !== 'evidence') return malformed('evidence', form);
  const document = nameIn(form.items[1]) ?? malformed('evidence', form);
  const parts = keywordsOf(form, 2, checker.remarks);
  const written = itemsOf(parts.get(':quotes')).map((item) => ({
    item,
    text: item.kind === 'list' ? malformed('evidence', item) : String(item.value),
  }));

  const loaded = checker.documents.get(document);
  if (!loaded && !checker.awaited.has(document)) reportUnknown(document, form.items[1]!, checker, module);
  const index = loaded && checker.indexes.of(loaded.text);
  const quotes = written.map(({ item, text }) =>
    index ? seek(text, item, index, document, checker) : { text, found: false },
  );
  const isSound = loaded && quotes.every(({ found }) => found);
  return {
    standing: !isSound ? 'unverified' : quotes.length ? 'verified' : 'unsupported',
    evidence: { document, quotes, explanation: nameIn(parts.get(':explanation')) },
  };
}

/** Notes on the evidence a number or a date that none of its quotes gives. */
export function compareWithQuotes(value: Value, form: Form, evidence: Evidence, { remarks }: Checker): void {
  if (typeof value === 'number' && !evidence.quotes.some(({ text }) => givesNumber(text, value))) {
    evidence.lacks = value;
    remarks.say('number-not-quoted', form, show(value));
  }
  const stated = datesStated(value);
  if (!stated.length) return;
  const given = evidence.quotes.flatMap(({ text }) => datesIn(withoutStruck(text)));
  const lacking = stated.find((date) => !isAmongDates(asDate(date)!, given));
  if (!lacking) return;
  evidence.lacks = lacking;
  evidence.ambiguous = given.find(({ isAmbiguous }) => isAmbiguous)?.day;
  if (evidence.ambiguous) remarks.say('ambiguous-date', form, evidence.ambiguous);
  else remarks.say('date-not-quoted', form, lacking);
}

/** Also those inside a formula. Unlike a number, a date is never a mere factor. */
function datesStated(value: Value): string[] {
  if (value instanceof List) return value.items.flatMap(datesStated);
  return asDate(textOf(value)) ? [textOf(value)!] : [];
}

function seek(text: string, form: Form, index: QuotedText, document: string, checker: Checker): Quote {
  const verdict = index.verify(text);
  if (verdict.found) return { text, found: true, place: { from: verdict.from, to: verdict.to } };
  const place = checker.passagesSought++ < claimLimits.suggestions ? index.nearest(text) : undefined;
  const passage = place && index.text.slice(place.from, place.to);
  const missing = checker.remarks.say('quote-not-found', form, document, passage);
  if (passage) addFix(missing, fixTitles.quoteNearest, replace(form, quoted(onOneLine(passage))));
  return { text, found: false, place };
}

function reportUnknown(document: string, form: Form, checker: Checker, module: Module): void {
  const { remarks, documents, files } = checker;
  if (remarks.reporter.fullOfWarnings) return;
  const unknown = remarks.suggest(
    finding('unknown-document', form, document),
    document,
    () => documents.keys(),
    quoted,
  );
  const isMeant = (path: string): boolean =>
    [path, path.replace(/\.\w+$/, '')].some((name) => `/${name}`.endsWith(`/${document}`));
  const path = checker.hasEffects && files.list().find((path) => path !== module.path && isMeant(path));
  if (path) {
    const line = `(load-document ${quoted(document)} ${quoted(relativePath(module.path, path))})\n`;
    addFix(unknown, fixTitles.load(path), insertAt(module.segment.from, line));
  }
  remarks.add(unknown);
}

/** A line end right after a hyphen stays, since the word may go on. */
function onOneLine(passage: string): string {
  return passage.replace(/(?<!-)\s+/g, (space) => (space.includes('\n') ? ' ' : space));
}
