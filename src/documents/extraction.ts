import { limits } from '../core/base/limits.ts';
import { megabytes, Refusal } from '../core/base/refusal.ts';

export interface DocumentText {
  /** Markdown, with a line such as `[Page 3]` where each page, slide or sheet begins. */
  text: string;
  /** What the text lacks, such as pages that are scans. */
  notes: string[];
}

export type Extraction = DocumentText | { code: keyof typeof reasons; problem: string };

/** Called after each page, slide or sheet. */
export type OnProgress = (done: number, total: number) => void;

/** How long a reader's worker may give no sign of life before it is ended. */
export const patienceMs = 60_000;

const reasons = {
  scan: 'It has no text, and is probably a scan. Recognise its text (OCR) with another program, and use the result.',
  garbled:
    'Its fonts do not say which letters they draw. Recognise its text (OCR) with another program, and use the result.',
  password: 'It is protected by a password. Save a copy without one.',
  damaged: 'It is damaged or cut short. Download or save it again.',
  'reader-failed': 'Our reader failed on it, which may be no fault of the file. Save it anew, or try another browser.',
  'old-format': 'It is in an old Office format. Save it as DOCX, PPTX or XLSX.',
  'other-format': 'It is not a PDF, DOCX, PPTX or XLSX file, whatever its name says.',
  empty: 'It holds no text.',
  'too-large': `It is larger than the limit of ${megabytes(limits.documentBytes)}.`,
  'unpacks-too-large': 'It unpacks to more than the limit of 100 MB or 2,000 parts.',
  'too-long': `Its text is longer than the limit of ${limits.outputCharacters.toLocaleString('en')} characters.`,
  'too-deep': 'Its elements are nested too deeply.',
  'too-slow': `Reading it made no progress for ${patienceMs / 1000} seconds, and was ended.`,
};

type Reason = keyof typeof reasons;

export function refused(code: Reason): { code: Reason; problem: string } {
  return { code, problem: reasons[code] };
}

/** Ends the reading of a document. */
export class Unreadable extends Error {
  constructor(readonly code: Reason) {
    super(reasons[code]);
  }
}

/** A part of the reader could not be fetched, which says nothing about the document. */
export class ReaderMissing extends Error {}

/** Counts text as it is made, since a small file can repeat one long string without end. */
export class Room {
  #left: number = limits.outputCharacters;

  take(text: string): string {
    if ((this.#left -= text.length) < 0) throw new Unreadable('too-long');
    return text;
  }
}

/** A file is called damaged only by a reader that saw the damage. Whatever else was thrown may be our own fault. */
export function failureOf(thrown: unknown): Extraction {
  if (thrown instanceof Refusal) return refused(thrown.reason === 'too-large' ? 'too-long' : 'damaged');
  return refused(thrown instanceof Unreadable ? thrown.code : 'reader-failed');
}

/** "Page 3 has", "Pages 2–4 and 9 have". */
export function sayWhich(noun: string, numbers: readonly number[]): string {
  const runs: number[][] = [];
  for (const number of numbers) {
    if (runs.at(-1)?.at(-1) === number - 1) runs.at(-1)!.push(number);
    else runs.push([number]);
  }
  const named = runs.flatMap((run) => (run.length > 2 ? `${run[0]}–${run.at(-1)}` : run.map(String)));
  const shown = named.length > 20 ? [...named.slice(0, 20), 'more'] : named;
  const list = new Intl.ListFormat('en-GB').format(shown);
  return numbers.length > 1 ? `${noun}s ${list} have` : `${noun} ${list} has`;
}
