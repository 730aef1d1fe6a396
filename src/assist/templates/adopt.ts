// Puts a prompt on a template, so that it still compiles and still says all that it said.

import type { Range } from '../../core/base/diagnostic.ts';
import { normalizeSource } from '../../core/base/source.ts';
import { appendix, writeCase } from '../../core/cases/write.ts';
import { check, type CheckOptions } from '../../core/compiler/check.ts';
import type { DeclaredInput } from '../../core/compiler/program.ts';
import { escapeStrayMarks, isPlain } from '../../core/syntax/plain-text.ts';
import { roughLines } from '../rough/lines.ts';
import { findMaterial, withPlaceholders } from '../rough/material.ts';
import { asksForMachine } from './machine.ts';

export interface Adopted {
  source: string;
  /** The template's input for what it works on. */
  slot?: { name: string; required: boolean };
  /** What was lifted into that input. */
  material?: string;
  /** The placeholder that stood for the material, whose value now belongs in that input. */
  renamed?: string;
  reasons: string[];
}

const probe = '__probe__';

/** Without `writesCase`, the material is only handed back, for a caller that passes it as the input itself. */
export function adopt(
  given: string,
  name: string,
  options: CheckOptions,
  { lifts = true, writesCase = true } = {},
): Adopted | { problem: string } {
  const head = `@extends ${/^["\s]|\s$/.test(name) ? JSON.stringify(name) : name}`;
  const template = check(head, options);
  const error = template.diagnostics.find(({ severity, code }) => severity === 'error' && code !== 'empty-prompt');
  if (error)
    return {
      problem: error.file === template.path ? error.message : `\`${error.file}\`, line ${error.line}: ${error.message}`,
    };
  const original = normalizeSource(given);
  if (original.split('\n').some((line) => line.trimEnd() === head))
    return { problem: `This prompt extends \`${name}\` already.` };

  const input = slotOf(template.inputs);
  const slot = input && { name: input.name, required: input.required };
  const reasons = [`\`${head}\` puts the template's instructions and checks ahead of your words.`];
  if (declaresNames(original, options)) return { source: `${head}\n${original}`, slot, reasons };

  const {
    text: lifted,
    material,
    renamed,
  } = lifts && slot && isPlain(original) ? lift(original, slot) : { text: original };
  const gains = template.inputs.map((each) => each.name);
  const keepsBraces = !declaresNames(head, options);
  const { text, placeholders, marks } = escapeStrayMarks(lifted, { gains, keepsBraces });
  const declared = keepsBraces ? [] : placeholders.filter((each) => !gains.includes(each));

  if (material) reasons.push(`What you pasted is now the input \`${slot!.name}\`, and is kept in a case.`);
  else if (renamed)
    reasons.push(`\`{{${renamed}}}\` is now the template's input \`${slot!.name}\`, which it sends first.`);
  else if (slot?.required)
    reasons.push(`The template works on its input \`${slot.name}\`: fill that in before you run it.`);
  if (declared.length) reasons.push('Your placeholders are declared, as they must be beside those of a template.');
  if (marks) reasons.push('A `\\` keeps each stray `@` or `{{` as text.');

  const top = [head, ...declared.map((each) => `@input ${each}`)].join('\n');
  const body = text.trim() ? `${top}\n\n${text.trim()}\n` : `${top}\n`;
  const source = material && writesCase ? withCase(body, top, slot!.name, material) : body;
  return { source, slot, material, renamed, reasons };
}

/** The first text that a template asks for and has no default of. */
function slotOf(inputs: readonly DeclaredInput[]): DeclaredInput | undefined {
  const filled = asksForMachine(inputs) ? ['os', 'shell'] : [];
  return inputs.find(
    (input) => input.type.kind === 'string' && input.default === undefined && !filled.includes(input.name),
  );
}

/** Only where no name is declared is a bare placeholder an input. */
function declaresNames(source: string, options: CheckOptions): boolean {
  return !check(`{{${probe}}}\n${source}`, options).inputs.some(({ name }) => name === probe);
}

/** The template sends its input ahead of the prompt's own words, which therefore point back at it. */
function lift(
  source: string,
  slot: NonNullable<Adopted['slot']>,
): { text: string; material?: string; renamed?: string } {
  const pointer = ({ from }: Range): string =>
    source.slice(0, from).trimEnd().endsWith(':') ? `(See the ${slot.name} above.)` : '';
  const pieces = findMaterial(source);
  if (pieces.length === 1) return { text: withPlaceholders(source, pieces, pointer), material: pieces[0]!.text };
  if (pieces.length > 1) {
    return {
      text: withPlaceholders(source, pieces, (_, index) => `(See part ${index + 1} above.)`),
      material: pieces.map(({ text }, index) => `Part ${index + 1}:\n${text}`).join('\n\n'),
    };
  }

  const setOff = roughLines(source).flatMap(({ kind, from, to, text }) => {
    const found = kind === 'text' && /(?<=^|: )\{\{ *(\w+) *\}\}\s*$/.exec(text);
    return found ? { from: from + found.index, to, name: found[1]! } : [];
  });
  const only = slot.required && setOff.length === 1 ? setOff[0] : undefined;
  const standIn = setOff.find(({ name }) => name === slot.name) ?? only;
  if (!standIn) return { text: source };
  return { text: withPlaceholders(source, [standIn], pointer), renamed: standIn.name };
}

function withCase(source: string, top: string, name: string, material: string): string {
  // A space at a line's end would have it written as one long string.
  const tidy = material
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n');
  const written = writeCase({ title: 'As pasted', inputs: { [name]: tidy } });
  const endsInFence = roughLines(source).some(({ fence }) => fence && !fence.isClosed);
  return endsInFence ? `${top}\n\n${written}${source.slice(top.length)}` : source + appendix(source, [written]);
}
