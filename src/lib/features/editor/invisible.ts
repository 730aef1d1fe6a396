import type { Extension } from '@codemirror/state';
import { highlightSpecialChars } from '@codemirror/view';

/** Characters that a model reads and a person does not see, or that reorder what a person sees. */
const ignorable = String.raw`\p{Default_Ignorable_Code_Point}`;
/** These have honest uses in emoji and in many scripts, but not after a Latin letter or a space, nor in a run. */
const shaping = String.raw`[\p{Join_Control}\p{Variation_Selector}]`;
const invisible = new RegExp(`(?!${shaping})${ignorable}|(?<=^|[ A-Za-z.,]|${shaping}{2})${shaping}`, 'u');

export const invisibleCharacters: Extension = highlightSpecialChars({
  addSpecialChars: invisible,
  render(code) {
    const mark = document.createElement('span');
    mark.className = 'cm-invisible';
    mark.textContent = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
    mark.title = 'An invisible character, which is sent to the model';
    return mark;
  },
});
