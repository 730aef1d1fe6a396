import { InvalidArgumentError } from 'commander';
import { stripVTControlCharacters, styleText } from 'node:util';

export const exitStatus = { done: 0, failed: 1, usage: 2 } as const;

/** The command was called wrongly. Its message says how. */
export class UsageError extends Error {}

/** Without the control characters by which a reply or a stranger's file could drive a terminal. */
export function stripControls(text: string): string {
  return stripVTControlCharacters(text).replace(/(?![\n\t])\p{Cc}/gu, '');
}

/** Writes a result. It stays exact unless a terminal would read it. */
export function write(text: string): void {
  process.stdout.write(process.stdout.isTTY ? stripControls(text) : text);
}

export function print(text: string): void {
  write(text.endsWith('\n') ? text : `${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** Rows of text in columns. */
export function printTable(rows: readonly string[][]): void {
  const widths = rows[0]?.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column]!.length), 0)) ?? [];
  for (const row of rows)
    printReport(
      row
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join('  ')
        .trimEnd(),
    );
}

/** Writes a result that is for a person to read. */
export function printReport(text: string): void {
  process.stdout.write(`${painted(text, process.stdout)}\n`);
}

/** Writes a line that is no result. */
export function note(text: string): void {
  process.stderr.write(`${painted(text, process.stderr)}\n`);
}

const colours = { error: 'red', FAIL: 'red', warning: 'yellow', ERROR: 'yellow', PASS: 'green' } as const;

/** Colours the word that gives a line's verdict, on a terminal that wants colour. */
function painted(text: string, stream: NodeJS.WriteStream): string {
  const plain = stripControls(text);
  if (!stream.isTTY || process.env.NO_COLOR || process.env.TERM === 'dumb') return plain;
  return plain.replace(/^(PASS|FAIL|ERROR)\b|(?<=^|:\d+: )(error|warning)(?=:)/, (word) =>
    styleText(colours[word as keyof typeof colours], word, { validateStream: false }),
  );
}

/** A parser for a flag that takes a whole number. */
export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}
