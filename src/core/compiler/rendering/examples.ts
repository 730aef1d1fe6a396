import { own } from '../../base/json.ts';
import { unknown, type Values } from '../../expression/evaluate.ts';
import { Names } from '../../expression/scope.ts';
import type { ExampleStep, Program, Task } from '../program.ts';
import { gatherBriefs } from './briefs.ts';
import type { Draft, Turn } from './draft.ts';
import { Passage } from './passage.ts';
import type { Renderer } from './renderer.ts';

/** A draft's turns, with the briefs of the user message at their start. */
export function conversation(head: Passage, turns: Turn[]): Turn[] {
  if (head.isEmpty) return turns;
  const [first, ...rest] = turns;
  return first?.role === 'user'
    ? [{ role: 'user', text: head.append(first.text, '\n\n') }, ...rest]
    : [{ role: 'user', text: head }, ...turns];
}

/** Examples that are text end the system message; those with turns come before the conversation. */
export function renderExamples(
  draft: Draft,
  task: Task,
  program: Program,
  renderer: Renderer,
): { text: Passage; turns: Turn[] } {
  const text = new Passage();
  const turns: Turn[] = [];
  for (const { step, values } of draft.examples) {
    const written = renderer.draft(step.body, new Names(values)).turns();
    if (written.some(({ role }) => role === 'assistant')) {
      for (const turn of [...(step.inputs ? question(step, task, program, renderer) : []), ...written])
        turns.push(turn);
    } else if (written.length) {
      const example = new Passage().add(step.label ? `Example (${step.label}):` : 'Example:', 'added', step.line);
      for (const turn of written) example.append(turn.text, '\n');
      text.append(example, '\n\n');
    }
  }
  return { text, turns };
}

/** The body with an example's inputs. It never holds this run's values, which the example's reply knows nothing of. */
function question(step: ExampleStep, task: Task, program: Program, renderer: Renderer): Turn[] {
  const values: Values = new Names();
  for (const input of program.inputs) {
    values.set(input.name, own(step.inputs!, input.name) ?? input.default ?? (input.required ? unknown : null));
  }
  renderer.evaluator.allowance.at = step;
  renderer.evaluator.allowance.spend(program.inputs.length + task.body.steps.length);
  const draft = renderer.draft(task.body, values);
  const head = gatherBriefs(draft, 'user');
  const body = draft.turns();
  // Briefs that are the same for every input are not worth repeating.
  const turns = conversation(head.has('value') || !body.length ? head : new Passage(), body);
  const missing = turns.map(({ text }) => text.firstMissing()).find(Boolean);
  const isSound = !program.diagnostics.some(({ severity }) => severity === 'error');
  if (missing && isSound) renderer.reporter.report('example-lacks-input', step, missing);
  return turns;
}
