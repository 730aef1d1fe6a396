import type { Json, JsonObject } from '../../base/json.ts';
import { nearest } from '../../base/suggest.ts';
import { suggest } from '../../expression/context.ts';
import type { Binding } from '../../syntax/ast.ts';
import { misfit } from '../../types/fit.ts';
import { readInput } from '../../types/input.ts';
import type { Checker } from './checker.ts';
import { suggestChoice } from './inputs.ts';

/** What a `name = value` line gives. Gives nothing if it had to report a mistake. */
export function bindingValue(binding: Binding, checker: Checker): Json | undefined {
  const { name, value, literal } = binding;
  if (value.from === value.to) {
    if (literal === undefined) checker.reporter.report('missing-value', binding, name);
    return literal;
  }
  if (literal !== undefined) checker.reporter.report('unexpected-block', binding, `${name} = …`);
  // Read as a variable's line, a value without its quotes gets the same advice as there.
  const expression = name.includes('.')
    ? checker.read('expression', value)
    : checker.read('var', { from: binding.from, to: value.to }, 'name = "text"')?.value;
  return expression && checker.constant(expression);
}

/** The inputs that the `name = value` lines of a case or an example set. */
export function checkBindings(bindings: readonly Binding[], checker: Checker): JsonObject {
  const { reporter, inputs, types } = checker;
  const values = new Map<string, Json>();
  for (const binding of bindings) {
    if (reporter.full) break;
    const { name } = binding;
    checker.onSight?.({ kind: 'value', from: binding.from, to: binding.to, text: name, scope: checker.scope });
    const input = inputs.get(name);
    const value = bindingValue(binding, checker);
    if (!input) {
      const near = nearest(name, inputs.keys());
      suggest(reporter.report('unknown-input', binding, name, near), near);
    } else if (values.has(name)) {
      reporter.report('duplicate-binding', binding, name);
    } else if (binding.literal !== undefined) {
      const read = readInput(binding.literal, input.type, types);
      if ('value' in read) values.set(name, read.value);
      else reporter.report('bad-input', binding, name, read.problem);
    } else if (value !== undefined) {
      const problem = !input.undeclared && !(value === null && !input.required) && misfit(value, input.type, types);
      if (problem)
        suggestChoice(reporter.report('bad-input', binding.value, name, problem), value, input.type, checker);
      else values.set(name, value);
    }
  }
  return Object.fromEntries(values);
}
