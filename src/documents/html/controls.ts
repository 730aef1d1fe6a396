// The answers in a form.

import { oneLine } from '../../core/base/source.ts';
import { checkBox } from '../markdown.ts';
import { attribute, find, has, textIn, type Element } from './dom.ts';

/** Undefined for an element that is no control. */
export function answerOf(element: Element): string | undefined {
  switch (element.tagName) {
    case 'input': {
      const type = attribute(element, 'type')?.toLowerCase() ?? '';
      if (type === 'checkbox' || type === 'radio') return checkBox(has(element, 'checked'));
      return /^(hidden|password|file|submit|reset|button|image)$/.test(type) ? '' : (attribute(element, 'value') ?? '');
    }
    case 'select':
      return chosenIn(element)
        .map((option) => oneLine(attribute(option, 'label') || textIn(option)))
        .join(', ');
    case 'textarea':
      return textIn(element);
    default: {
      const state = attribute(element, 'aria-checked');
      return state === 'true' || state === 'false'
        ? `${checkBox(state === 'true')} ${oneLine(textIn(element))}`
        : undefined;
    }
  }
}

/** A drop-down shows the last option that is selected, or else its first. */
function chosenIn(select: Element): Element[] {
  const options = find(select, 'option');
  const selected = options.filter((option) => has(option, 'selected'));
  if (has(select, 'multiple')) return selected;
  if (selected.length > 0 || Number(attribute(select, 'size')) > 1) return selected.slice(-1);
  return options.filter((option) => !has(option, 'disabled')).slice(0, 1);
}
