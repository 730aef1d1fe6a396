// A Word document's text, with its tracked changes accepted (ECMA-376, part 1, section 17).

import type { XmlElement } from '@rgrove/parse-xml';
import { placeMark } from '../../core/text/places.ts';
import type { DocumentText } from '../extraction.ts';
import { checkBox, footnote, heading, joinBlocks, table, type Block } from '../markdown.ts';
import { withMerges, type Merge } from '../merges.ts';
import { joinRuns, struck, type Run } from '../text-runs.ts';
import { attribute, childrenOf, closest, descendants, isOn, nameOf, setting, within } from '../xml.ts';
import { equationOf } from './equation.ts';
import { FormFields } from './form-fields.ts';
import { Numbering } from './numbering.ts';
import type { Part } from './package.ts';
import { shownIn } from './symbols.ts';
import { WordStyles, type Look } from './word-styles.ts';

/** Stands for the start of a page until all are counted. XML cannot hold it, so no text does. */
const turn = '\f';
const mostSpanned = 63;
/** What was deleted, settings, a second copy for older programs, and the readings over Japanese text. */
const unsaid = new Set(['del', 'moveFrom', 'pPr', 'rPr', 'sdtPr', 'Fallback', 'rt']);
const characters: Record<string, string> = { tab: '\t', ptab: '\t', br: '\n', cr: '\n', noBreakHyphen: '-' };

export function readWord(document: Part): DocumentText {
  return { text: new WordReader(document).text(), notes: [] };
}

class WordReader {
  readonly #styles: WordStyles;
  readonly #fields = new FormFields();
  readonly #numbering: Numbering;
  readonly #notes = new Map<string, XmlElement>();
  #noteCount = 0;
  /** The notes and text boxes of the block that is being read, which follow it. */
  #asides: Block[] = [];

  constructor(private readonly document: Part) {
    this.#styles = new WordStyles(document.related('styles')?.root);
    this.#numbering = new Numbering(document.related('numbering')?.root);
    for (const kind of ['footnote', 'endnote']) {
      for (const note of within(document.related(`${kind}s`)?.root, kind))
        this.#notes.set(`${kind}Reference ${attribute(note, 'id')}`, note);
    }
  }

  /** Word notes where its pages began when it last saved. A break that was typed says nothing of the other pages. */
  text(): string {
    const blocks = this.#blocks(within(this.document.root, 'body')[0], true);
    const pages = joinBlocks(blocks.map((block) => ({ ...block, text: block.text.replaceAll(turn, '\0') }))).split(
      '\0',
    );
    if (pages.length === 1) return pages[0]!;
    return pages.map((page, index) => `${placeMark('Page', index + 1)}\n\n${page.trim()}`.trim()).join('\n\n');
  }

  #blocks(parent: XmlElement | undefined, isBody = false): Block[] {
    const last = within(parent, 'p').at(-1);
    let carried = '';
    return childrenOf(parent).flatMap((element): Block[] => {
      const name = nameOf(element);
      if (name !== 'p' && name !== 'tbl') return unsaid.has(name) ? [] : this.#blocks(element, isBody);
      const text = name === 'p' ? carried + joinRuns(this.#inline(element)) + this.#fields.close() : '';
      // With its end deleted, a paragraph runs on into the next.
      const isOpen = ['del', 'moveFrom'].some((change) => within(element, 'pPr', 'rPr', change).length > 0);
      carried = isOpen && element !== last ? text : '';
      if (isOpen && (carried || !text)) return [];
      const own = name === 'p' ? this.#paragraph(element, text) : { text: this.#table(element) };
      return [own, ...(isBody ? this.#asides.splice(0) : [])];
    });
  }

  #paragraph(element: XmlElement, written: string): Block {
    const styles = [element, ...this.#styles.chain(setting(element, 'pPr', 'pStyle'))];
    const inherited = (...path: [string, ...string[]]): string | undefined =>
      styles.map((each) => setting(each, ...path)).find((value) => value !== undefined);

    const named = /^(?:heading (\d)|title)$/i.exec(inherited('name') ?? '');
    const level = named ? Number(named[1] ?? 1) : Number(inherited('pPr', 'outlineLvl') ?? 9) + 1;
    const depth = Number(inherited('pPr', 'numPr', 'ilvl') ?? 0);
    const label = this.#numbering.next(inherited('pPr', 'numPr', 'numId') ?? '', depth).trim();
    const text = written.replace(/^\s+/, '').replace(/(?<=[\S\f])[^\S\f]+$/, '');
    const opening = turnsIn(/^\s*/.exec(written)![0]);
    if (!text) return { text: opening };
    if (level < 10) return { text: opening + turnsIn(text) + heading(level, `${label} ${text}`) };
    return label
      ? { text: `${opening}${'   '.repeat(depth)}${label} ${text}`, isItem: true }
      : { text: opening + text };
  }

  #table(element: XmlElement): string {
    const merges: Merge[] = [];
    /** By column, the cell that a later row may continue. */
    const above: Merge[] = [];
    const kept = descendants(element, 'tr').filter((each) => within(each, 'trPr', 'del').length === 0);
    const rows = kept.map((row, top) => {
      const cells = blanks(Number(setting(row, 'trPr', 'gridBefore')));
      let before: Merge | undefined;
      for (const cell of descendants(row, 'tc')) {
        const left = cells.length;
        const texts = this.#blocks(cell).map(({ text }) => text);
        cells.push(texts.join(' '), ...blanks(Number(setting(cell, 'tcPr', 'gridSpan')) - 1));
        const right = cells.length - 1;
        if (continues(cell, 'vMerge') && above[left]?.bottom === top - 1) (before = above[left]).bottom = top;
        else if (continues(cell, 'hMerge') && before) before.right = right;
        else merges.push((before = above[left] = { top, left, bottom: top, right }));
      }
      return cells;
    });
    const pages: string[][][] = [[]];
    for (const [index, cells] of withMerges(rows, merges).entries()) {
      // Each cell of a row may note the same turn of the page.
      for (let turns = Math.max(0, ...rows[index]!.map((cell) => turnsIn(cell).length)); turns > 0; turns--)
        pages.push([]);
      pages.at(-1)!.push(cells);
    }
    return pages.map(table).join(turn);
  }

  /** `look` is that of the run that the parent is, or is in. */
  #inline(parent: XmlElement, look?: Look): Run[] {
    return childrenOf(parent).flatMap((element) => this.#piece(element, look));
  }

  #piece(element: XmlElement, look?: Look): Run[] {
    const name = nameOf(element);
    const { font, isStruck, shift } = look ?? {};
    const shown = (text: string): Run[] => [{ text, isStruck, shift }];
    switch (name) {
      case 't':
        return shown(this.#fields.shown(shownIn(font, element.text)));
      case 'r':
        return this.#run(element);
      case 'lastRenderedPageBreak':
        return shown(turn);
      case 'sym':
        return shown(this.#fields.shown(symbolOf(element)));
      case 'fldChar':
        return shown(this.#fields.pass(element));
      case 'sdt': {
        const [box] = within(element, 'sdtPr', 'checkbox');
        return box ? shown(checkBox(isOn(box, 'checked') ?? false)) : this.#inline(element);
      }
      case 'footnoteReference':
      case 'endnoteReference':
        return [{ text: this.#note(`${name} ${attribute(element, 'id')}`, isStruck), isStruck }];
      case 'txbxContent':
        this.#addAside(joinBlocks(this.#blocks(element)));
        return [];
      case 'oMath':
      case 'oMathPara':
        return equationOf(element, (run) => this.#run(run));
      // The older editors keep an equation in a format of their own.
      case 'OLEObject':
        return /^Equation\./.test(attribute(element, 'ProgID') ?? '') ? shown('[Equation]') : [];
      default:
        if (unsaid.has(name)) return [];
        return Object.hasOwn(characters, name) ? shown(characters[name]!) : this.#inline(element, look);
    }
  }

  #run(run: XmlElement): Run[] {
    const look = this.#styles.lookOf(run);
    // What an unfilled content control shows is a hint, which could pass for its answer.
    return look.isHidden || isOn(closest(run, 'sdt'), 'sdtPr', 'showingPlcHdr') ? [] : this.#inline(run, look);
  }

  /** A note is written once, so that one which calls for itself ends. It is struck out with its call. */
  #note(key: string, isStruck = false): string {
    const note = this.#notes.get(key);
    if (!note) return '';
    this.#notes.delete(key);
    const number = ++this.#noteCount;
    const text = joinBlocks(this.#blocks(note));
    this.#addAside(footnote(number, isStruck ? struck(text) : text));
    return `[^${number}]`;
  }

  #addAside(text: string): void {
    this.#asides.push({ text: text.replaceAll(turn, '') });
  }
}

function blanks(count: number): string[] {
  return Array<string>(Math.min(Math.max(count || 0, 0), mostSpanned)).fill('');
}

/** Whether a cell is part of the one above it, or of the one before it. */
function continues(cell: XmlElement, merge: 'vMerge' | 'hMerge'): boolean {
  return within(cell, 'tcPr', merge).some((each) => attribute(each, 'val') !== 'restart');
}

/** One of a font that we do not know shows as unknown, since leaving it out could change what a number means. */
function symbolOf(element: XmlElement): string {
  const stored = String.fromCharCode(parseInt(attribute(element, 'char') ?? '', 16));
  return shownIn(attribute(element, 'font'), stored).replace(/[\p{Cc}\p{Co}\p{Cs}]/u, '\ufffd');
}

function turnsIn(text: string): string {
  return text.replace(/[^\f]/g, '');
}
