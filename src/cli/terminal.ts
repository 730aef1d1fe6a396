import { InvalidArgumentError } from 'commander';
import { stripVTControlCharacters } from 'node:util';

export const exitStatus = { done: 0, failed: 1, usage: 2 } as const;

/** The command was called wrongly. Its message says how. */
export class UsageError extends Error {}

/** Without the control characters by which a reply or a stranger's file could drive a terminal. */
export function harmless(text: string): string {
  return stripVTControlCharacters(text).replace(/(?![\n\t])\p{Cc}/gu, '');
}

/** Writes a result. It stays exact unless a terminal would read it. */
export function write(text: string): void {
  process.stdout.write(process.stdout.isTTY ? harmless(text) : text);
}

export function print(text: string): void {
  write(text.endsWith('\n') ? text : `${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** Writes a line that is no result. */
export function note(text: string): void {
  process.stderr.write(`${harmless(text)}\n`);
}

/** A parser for a flag that takes a whole number. */
export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}
