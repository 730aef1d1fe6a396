import type { Program } from '../../core/compiler/program.ts';
import { titleOf } from '../export/subject.ts';
import { dspyClass } from './dspy.ts';
import { printSignature, signatureOf } from './signature.ts';
import { partAsText, partNames, structureOf, type PartName, type Structure } from './structure.ts';

/** A prompt from further off than its messages. */
export interface Overview {
  structure: Structure;
  structureAsText: string;
  signature: string;
  dspy: string;
}

/** DSPy takes examples as demonstrations, and the schema from the fields. */
const instructing: PartName[] = ['Role', 'Objective', 'Constraints', 'Style', 'Steps'];

/** Of the task in `focus`, if the file has tasks. */
export function overviewOf(program: Program, focus = ''): Overview {
  const task = program.flow?.tasks.get(focus);
  const structure = structureOf(program, task ?? program.main);
  const signature = signatureOf(program, task);
  const join = (names: readonly PartName[], isBare: (name: PartName) => boolean): string =>
    names
      .filter((name) => structure[name].length)
      .map((name) => `${isBare(name) ? '' : `${name}:\n`}${partAsText(name, structure[name])}`)
      .join('\n\n');

  // DSPy sends each input as a field, and fills in no placeholder.
  const isInput = (name: string): boolean => signature.inputs.some((input) => input.name === name);
  const instructions = join(instructing, (name) => name === 'Role' || name === 'Objective')
    .replace(/\{\{ *([^\s{}]+?)(?:\.output)? *\}\}/g, (braces, name: string) =>
      isInput(name.split('.')[0]!) ? `\`${name}\`` : braces,
    )
    .trim();
  const title = task?.id ?? titleOf(program);
  return {
    structure,
    structureAsText: join(partNames, () => false),
    signature: printSignature(signature),
    dspy: dspyClass(title, instructions, signature),
  };
}
