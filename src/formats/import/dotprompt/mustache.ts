import type { Node } from '../template/nodes.ts';
import type { Reading } from '../template/reading.ts';
import { Translator } from './translate.ts';

/** A Mustache template of Prompty or LangChain. Handlebars has all of its tags. */
export function translateMustache(text: string, { inputs, notes }: Reading, linesBefore: number): Node[] {
  notes.once(undefined, 'Values are sent as they are, where Mustache would escape them for HTML.');
  return new Translator(inputs, () => undefined, notes).file(text, linesBefore);
}
