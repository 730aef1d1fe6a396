import { own } from '../../base/json.ts';
import type { Contract } from '../../contract/contract.ts';
import { unknown, type Values } from '../../expression/evaluate.ts';
import { Names } from '../../expression/scope.ts';
import type { ExampleStep, Program, Task } from '../program.ts';
import type { Assembly, Turn } from './assembly.ts';
import { gatherBriefs } from './briefs.ts';
import { contractOf } from './contract.ts';
import type { Documents } from './documents.ts';
import { reportUnfit } from './inputs.ts';
import { Passage } from './passage.ts';
import type { Renderer } from './renderer.ts';

const stepsForReading = 100;

/** An assembly's turns, with the briefs of the user message at their start. */
export function conversation(head: Passage, turns: Turn[]): Turn[] {
  if (head.isEmpty) return turns;
  const [first, ...rest] = turns;
  return first?.role === 'user'
    ? [{ role: 'user', text: head.append(first.text, '\n\n') }, ...rest]
    : [{ role: 'user', text: head }, ...turns];
}

/** Examples that are text end the system message; those with turns come before the conversation. */
export function renderExamples(
  assembly: Assembly,
  task: Task,
  program: Program,
  renderer: Renderer,
  contract: Contract,
  documents: Documents,
): { text: Passage; turns: Turn[] } {
  const text = new Passage();
  const turns: Turn[] = [];
  const isUsable = (step: ExampleStep): boolean => {
    const written = renderer.assemble(step.body, new Names()).turns();
    const problem = replyProblem(written, question(step, task, program, renderer, documents).contract, step, renderer);
    if (problem) renderer.reporter.report('example-passed-over', step, problem);
    return !problem;
  };
  const all = assembly.examples.flatMap(({ step, values }) =>
    (step.kind === 'example'
      ? [step]
      : (renderer.engines.examples?.(step, values, renderer.engines, isUsable) ?? [])
    ).map((step) => ({ step, values })),
  );
  renderer.examples = all.map(({ step }) => step);
  // A budget takes the farthest rows first, and the nearest is sent last.
  const kept = all.slice(0, Math.max(0, all.length - renderer.omit.examples));
  const nearest = kept.filter(({ step }) => step.row === 'nearest');
  for (const { step, values } of kept.map((each) => (each.step.row === 'nearest' ? nearest.pop()! : each))) {
    const written = renderer.assemble(step.body, new Names(values)).turns();
    if (written.some(({ role }) => role === 'assistant')) {
      // Without inputs of its own, an example can only be held to the type.
      const asked = step.inputs
        ? question(step, task, program, renderer, documents)
        : { turns: [], contract: { ...contract, rules: [], values: undefined } };
      const problem =
        isSound(program) && step.row !== 'nearest' && replyProblem(written, asked.contract, step, renderer);
      if (problem) renderer.reporter.report('bad-example-reply', step, problem);
      for (const turn of [...asked.turns, ...written]) turns.push(turn);
    } else if (written.length) {
      const example = new Passage().add(step.label ? `Example (${step.label}):` : 'Example:', 'added', step.line);
      for (const turn of written) example.append(turn.text, '\n');
      text.append(example, '\n\n');
    }
  }
  for (const turn of turns) turn.text.mark('examples');
  return { text: text.mark('examples'), turns };
}

/** The body with an example's inputs. It never holds this run's values, which the example's reply knows nothing of. */
function question(
  step: ExampleStep,
  task: Task,
  program: Program,
  renderer: Renderer,
  documents: Documents,
): { turns: Turn[]; contract: Contract } {
  const values: Values = new Names();
  values.sources = documents;
  for (const input of program.inputs) {
    const read = documents.load(own(step.inputs!, input.name) ?? input.default ?? null, input.type);
    if ('problem' in read) reportUnfit(renderer.reporter, step, input.name, read);
    values.set(input.name, 'value' in read && (read.value !== null || !input.required) ? read.value : unknown);
  }
  renderer.evaluator.allowance.at = step;
  renderer.evaluator.allowance.spend(program.inputs.length + task.body.steps.length);
  const assembly = renderer.assemble(task.body, values);
  const head = gatherBriefs(assembly, 'user');
  const body = assembly.turns();
  // Briefs that are the same for every input are not worth repeating.
  const turns = conversation(head.has('value') || !body.length ? head : new Passage(), body);
  const missing = turns.map(({ text }) => text.firstMissing()).find(Boolean);
  if (missing && isSound(program)) renderer.reporter.report('example-lacks-input', step, missing);
  const contract = contractOf(assembly, task, program, values, renderer);
  return { turns, contract: missing ? { ...contract, values: undefined } : contract };
}

function isSound({ diagnostics }: Program): boolean {
  return diagnostics.every(({ severity }) => severity !== 'error');
}

/** A model copies its examples, so one that would fail teaches it to fail. */
function replyProblem(
  turns: Turn[],
  contract: Contract,
  { row, label }: ExampleStep,
  renderer: Renderer,
): string | undefined {
  for (const { role, text } of turns) {
    if (role !== 'assistant' || text.has('missing') || (contract.form === 'text' && !contract.rules.length)) continue;
    renderer.evaluator.allowance.spend(stepsForReading + text.text.length);
    const problem = renderer.engines.checkReply?.(text.text, contract).problems[0];
    if (problem) return (row ? `In ${label}: ` : '') + problem.message;
  }
  return undefined;
}
