// How a run of a Word document looks, by its own settings and by its styles (ECMA-376, part 1, section 17.7).

import type { XmlElement } from '@rgrove/parse-xml';
import { shiftOf, type Run } from '../text-runs.ts';
import { attribute, closest, isOn, setting, within } from '../xml.ts';

export interface Look extends Omit<Run, 'text'> {
  isHidden: boolean;
  font?: string;
}

/** What one run or style says. A setting that it does not mention is undefined. */
interface Settings {
  strike?: boolean;
  dstrike?: boolean;
  vanish?: boolean;
  vertAlign?: string;
  font?: string;
}

const deepestStyle = 20;

export class WordStyles {
  readonly #styles: Map<string | undefined, XmlElement>;
  readonly #defaults: Settings;
  readonly #usualParagraph?: string;
  readonly #settings = new Map<string | undefined, Settings>();

  constructor(root: XmlElement | undefined) {
    const styles = within(root, 'style');
    this.#styles = new Map(styles.map((style) => [attribute(style, 'styleId') ?? '', style]));
    this.#defaults = settingsOf(within(root, 'docDefaults', 'rPrDefault'));
    const usual = styles.find(
      (style) => attribute(style, 'type') === 'paragraph' && /^(1|true|on)$/.test(attribute(style, 'default') ?? ''),
    );
    this.#usualParagraph = attribute(usual, 'styleId');
  }

  /** A style, and then those that it is based on. */
  chain(id: string | undefined): XmlElement[] {
    const chain: XmlElement[] = [];
    let style = this.#styles.get(id);
    for (; style && chain.length < deepestStyle; style = this.#styles.get(setting(style, 'basedOn'))) chain.push(style);
    return chain;
  }

  lookOf(run: XmlElement): Look {
    const own = settingsOf([run]);
    const styled = [
      setting(run, 'rPr', 'rStyle'),
      styleAround(run, 'p') ?? this.#usualParagraph,
      styleAround(run, 'tbl'),
    ].map((id) => {
      if (!this.#settings.has(id)) this.#settings.set(id, settingsOf(this.chain(id)));
      return this.#settings.get(id)!;
    });
    const nearest = <Key extends keyof Settings>(key: Key): Settings[Key] =>
      [own, ...styled, this.#defaults].find((each) => each[key] !== undefined)?.[key];
    // Section 17.7.3: each kind of style that sets one of these turns it over.
    const toggled = (key: 'strike' | 'vanish'): boolean =>
      own[key] ?? (this.#defaults[key] || styled.filter((each) => each[key]).length % 2 === 1);
    return {
      isStruck: toggled('strike') || nearest('dstrike'),
      isHidden: toggled('vanish'),
      shift: shiftOf(nearest('vertAlign')),
      font: nearest('font'),
    };
  }
}

/** Kept, since each of a table's thousands of runs asks. */
const styleIds = new WeakMap<XmlElement, string | undefined>();

function styleAround(run: XmlElement, kind: 'p' | 'tbl'): string | undefined {
  const around = closest(run, kind);
  if (around && !styleIds.has(around)) styleIds.set(around, setting(around, `${kind}Pr`, `${kind}Style`));
  return around && styleIds.get(around);
}

/** The first of these to mention a setting decides it. */
function settingsOf(owners: XmlElement[]): Settings {
  const settings: Settings = {};
  for (const each of owners.flatMap((owner) => within(owner, 'rPr'))) {
    for (const key of ['strike', 'dstrike', 'vanish'] as const) settings[key] ??= isOn(each, key);
    settings.vertAlign ??= setting(each, 'vertAlign');
    settings.font ??= attribute(within(each, 'rFonts')[0], 'ascii');
  }
  return settings;
}
