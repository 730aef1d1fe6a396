import { hashOf } from '../base/hash.ts';
import type { Body, Case, Program } from '../compiler/program.ts';

export interface CaseIdentity {
  /** Stays the same while the case is edited or its table is sorted, so that runs can be compared. */
  id: string;
  /** Changes with anything that the case says. */
  hash: string;
}

const digits = 12;

/** A case goes by its title, and a row by its inputs. Twins are numbered. */
export function identitiesOf({ cases, source }: Program): CaseIdentity[] {
  const seen = new Map<string, number>();
  const written = ({ steps }: Body): unknown =>
    steps.map((step) =>
      step.kind === 'text'
        ? step.parts.map((part) => (typeof part === 'string' ? part : source.slice(part.from, part.to)))
        : 0,
    );
  // The rows of a table share one block.
  const blocks = new Map<Case['expectations'], string>();
  return cases.map(({ title, inputs, reply, row, expectations, followUps, standIns }) => {
    if (!blocks.has(expectations)) {
      const tests = expectations.map(({ text, turn, test }) => [turn, text, test && source.slice(test.from, test.to)]);
      blocks.set(expectations, hashOf([tests, followUps.map(written)]));
    }
    const name = hashOf(row ? inputs : title).slice(0, digits);
    const twins = seen.get(name) ?? 0;
    seen.set(name, twins + 1);
    const hash = hashOf([
      row ? name : inputs,
      reply,
      row?.columns,
      blocks.get(expectations),
      ...(standIns ? [standIns] : []),
    ]).slice(0, digits);
    return { id: twins ? `${name}_${twins}` : name, hash };
  });
}
