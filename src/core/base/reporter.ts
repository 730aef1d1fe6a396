import { catalogue, type ArgumentsOf, type Code } from './catalogue.ts';
import type { Diagnostic, Edit, Finding, Range } from './diagnostic.ts';
import { limits } from './limits.ts';
import { lineEndAt } from './source.ts';
import { rangeWithin, segmentAt, type Sources } from './sources.ts';

export function finding<C extends Code>(code: C, { from, to }: Range, ...args: ArgumentsOf<C>): Finding {
  const { severity, text } = catalogue[code];
  return { severity, code, message: (text as (...args: unknown[]) => string)(...args), from, to, fixes: [] };
}

export function replace({ from, to }: Range, insert: string): Edit {
  return { from, to, insert };
}

export function insertAt(offset: number, insert: string): Edit {
  return { from: offset, to: offset, insert };
}

/** Thrown to give up on one line or one evaluation. Whoever catches it reports its finding. */
export class Refusal {
  constructor(readonly finding: Finding) {}
}

export function refuse<C extends Code>(code: C, range: Range, ...args: ArgumentsOf<C>): never {
  throw new Refusal(finding(code, range, ...args));
}

/** Gathers one file's findings. Errors and the rest are capped apart, so that warnings can never hide an error. */
export class Reporter {
  private readonly errors: Finding[] = [];
  private readonly others: Finding[] = [];
  private readonly seen = new Set<string>();

  /** No further error would be shown, so checking may stop. */
  get full(): boolean {
    return this.errors.length > limits.diagnostics;
  }

  /** No further warning or hint would be shown. */
  get fullOfWarnings(): boolean {
    return this.others.length > limits.diagnostics;
  }

  get errorCount(): number {
    return this.errors.length;
  }

  /** The error that was reported when `errorCount` was `index`. */
  errorAt(index: number): Finding {
    return this.errors[index]!;
  }

  /** Returns the finding, for fixes to be added to it. */
  report<C extends Code>(code: C, range: Range, ...args: ArgumentsOf<C>): Finding {
    return this.add(finding(code, range, ...args));
  }

  add(found: Finding): Finding {
    const list = found.severity === 'error' ? this.errors : this.others;
    if (list.length > limits.diagnostics) return found;
    const key = `${found.from} ${found.code} ${found.message}`;
    if (!this.seen.has(key)) list.push(found);
    this.seen.add(key);
    return found;
  }

  /** Runs `work`, and reports its refusal if it gives up. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      this.add(thrown.finding);
      return undefined;
    }
  }

  diagnostics(sources: Sources): Diagnostic[] {
    return locate([...this.errors, ...this.others], sources);
  }
}

export function addFix(found: Finding, title: string, ...edits: Edit[]): Finding {
  found.fixes.push({ title, edits });
  return found;
}

/** Caps the findings, errors first, and gives them in the order of the sources, each in the terms of its own file. */
function locate(findings: readonly Finding[], sources: Sources): Diagnostic[] {
  const { source } = sources;
  let line = 1;
  let start = 0;
  let end = lineEndAt(source, 0);
  return capped(findings, (a, b) => a.from - b.from).map((found) => {
    for (; end < found.from && end < source.length; line++) end = lineEndAt(source, (start = end + 1));
    const segment = segmentAt(sources, found.from);
    const fixes = found.fixes.map(({ title, edits }) => {
      const edited = segmentAt(sources, edits[0]!.from);
      const local = edits.map((edit) => ({ ...rangeWithin(edited, edit), insert: edit.insert }));
      return { title, edits: local, ...(edited !== segment && { file: edited.path }) };
    });
    const place = { file: segment.path, line: line - segment.linesBefore, column: found.from - start + 1 };
    return { ...found, ...rangeWithin(segment, found), fixes, ...place };
  });
}

/** Two lists of diagnostics on the same sources, as one. */
export function mergeDiagnostics(first: Diagnostic[], second: Diagnostic[], { segments }: Sources): Diagnostic[] {
  if (!second.length) return first;
  const order = ({ file }: Diagnostic): number => segments.findIndex(({ path }) => path === file);
  return capped([...first, ...second], (a, b) => order(a) - order(b) || a.from - b.from);
}

function capped<Found extends Finding>(all: readonly Found[], compare: (a: Found, b: Found) => number): Found[] {
  const kept = all.filter(({ code }) => code !== 'too-many-problems');
  if (kept.length === all.length && kept.length <= limits.diagnostics) return kept.sort(compare);
  const errorsFirst = kept.sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  const shown = errorsFirst.slice(0, limits.diagnostics - 1).sort(compare);
  const last = shown.at(-1)!;
  return [...shown, { ...last, ...finding('too-many-problems', last), input: undefined, rule: undefined }];
}
