// Word's older form fields, which keep their answer in their settings (ECMA-376, part 1, section 17.16).

import type { XmlElement } from '@rgrove/parse-xml';
import { checkBox } from '../markdown.ts';
import { attribute, isOn, setting, within } from '../xml.ts';

/** Follows the fields of a paragraph as its runs go by. */
export class FormFields {
  /** The one that is open. Only a text field's own runs say what it holds. */
  #open?: { isText: boolean; unfilled: string };

  /** What a `fldChar` shows. */
  pass(mark: XmlElement): string {
    if (attribute(mark, 'fldCharType') === 'end') return this.close();
    const [box, list, text] = ['checkBox', 'ddList', 'textInput'].map((kind) => within(mark, 'ffData', kind)[0]);
    if (box || list || text) this.#open = { isText: !!text, unfilled: setting(text, 'default') ?? '' };
    if (box) return checkBox(isOn(box, 'checked') ?? isOn(box, 'default') ?? false);
    const chosen = Number(setting(list, 'result') ?? setting(list, 'default') ?? 0);
    return attribute(within(list, 'listEntry')[chosen], 'val') ?? '';
  }

  /** What is shown of a run's text. Some programs write a list's answer there a second time. */
  shown(text: string): string {
    if (this.#open && text) this.#open.unfilled = '';
    return this.#open?.isText === false ? '' : text;
  }

  /** Gives the default of a text field that had no runs. */
  close(): string {
    const unfilled = this.#open?.unfilled ?? '';
    this.#open = undefined;
    return unfilled;
  }
}
