import type { Json } from '../../base/json.ts';
import type { Values } from '../../expression/evaluate.ts';
import { Names } from '../../expression/scope.ts';
import type { Assembly } from './assembly.ts';
import { Passage } from './passage.ts';
import type { Renderer } from './renderer.ts';

/** Text that one task hands to another, with the tags that its values are wrapped in. */
export interface Note {
  text: string;
  tags: string[];
}

export interface Route {
  next?: string;
  note?: Note;
}

/** What a task chooses, now that its output is known. Throws a `Refusal` past a limit. */
export function routeOf({ routes }: Assembly, output: Json, renderer: Renderer): Route {
  const note = new Passage();
  for (const { step, values: before } of routes) {
    const values: Values = new Names(before);
    values.set('output', output);
    const decided = renderer.assemble({ variables: [], steps: [step] }, values);
    note.append(decided.text.trim(), '\n');
    const [first] = decided.routes;
    if (first?.step.kind !== 'next') continue;
    const { text } = note.append(renderer.passage(first.step.note, first.values), '\n');
    return { next: first.step.target, note: text ? { text, tags: [...renderer.tags.keys()] } : undefined };
  }
  return {};
}

export function addNote(assembly: Assembly, { text, tags }: Note, line: number, renderer: Renderer): void {
  assembly.text.trim().append(new Passage().add(renderer.count(text), 'added', line), '\n\n');
  for (const tag of tags) if (!renderer.tags.has(tag)) renderer.tags.set(tag, line);
}
