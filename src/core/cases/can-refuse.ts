import type { Body, Program } from '../compiler/program.ts';
import type { Contract } from '../contract/contract.ts';
import type { Output } from '../types/output.ts';
import { alternatives, type TypeTable } from '../types/type.ts';

/** Whether a prompt has any check that a wrong reply could fail. A `@prefer` only warns, and any text is a `string`. */
export function canRefuse(program: Program, contract?: Contract): boolean {
  const { ground, flow, main, types } = program;
  const own = contract
    ? contract.rubrics.length > 0 || contract.rules.some(({ onlyWarns }) => !onlyWarns)
    : hasCheck(main.body);
  return (
    own ||
    !!ground ||
    isNarrow(main.output, types) ||
    [...(flow?.tasks.values() ?? [])].some(
      ({ output, body, action }) =>
        isNarrow(output, types) || hasCheck(body) || (!!action?.program && canRefuse(action.program)),
    )
  );
}

function isNarrow({ form, type }: Output, types: TypeTable): boolean {
  return form !== 'text' && !alternatives(type, types).some(({ kind, exact }) => kind === 'string' && !exact);
}

function hasCheck({ steps }: Body): boolean {
  return steps.some((step) => {
    if (step.kind === 'if') return step.arms.some(({ body }) => hasCheck(body));
    if (step.kind === 'for') return hasCheck(step.body);
    return step.kind === 'judge' || (step.kind === 'rule' && !step.onlyWarns && !step.checksInputs);
  });
}
