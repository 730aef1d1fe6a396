import { oneLine } from '../../core/base/source.ts';
import { accented, barred, fraction, matrix, prescripted, root, scripts } from '../formula.ts';
import { struck } from '../text-runs.ts';
import { attribute, childrenOf, textIn, type Element } from './dom.ts';

/** The combining form of each accent that stands on its own in MathML. */
const accents: Record<string, string> = {
  '^': '\u0302',
  ˆ: '\u0302',
  '~': '\u0303',
  '˜': '\u0303',
  '˙': '\u0307',
  '¨': '\u0308',
  '→': '\u20d7',
};

/** Without the prefix that XHTML may give it. */
export function mathTagOf({ tagName }: Element): string {
  return tagName.slice(tagName.indexOf(':') + 1);
}

export function formulaOf(element: Element): string {
  const tag = mathTagOf(element);
  const children = childrenOf(element);
  if (/^(annotation|annotation-xml|mphantom)$/.test(tag)) return '';
  if (tag === 'mtable') return matrix(children.map((row) => childrenOf(row).map(formulaOf)));
  const parts = children.map(formulaOf);
  const [first = '', second = '', third = ''] = parts;
  switch (tag) {
    case 'semantics':
    case 'maction':
      return first;
    case 'mspace':
      return ' ';
    case 'mfrac':
      return fraction(first, second, parseFloat(attribute(element, 'linethickness') ?? '') !== 0);
    case 'msqrt':
      return root(parts.join(''));
    case 'mroot':
      return root(first, second);
    case 'msub':
    case 'munder':
      return first + scripts(second);
    case 'msup':
      return first + scripts('', second);
    case 'mover':
      if (/^[¯‾―_]$/.test(second)) return barred(first, true);
      if (/^\p{M}$/u.test(second)) return accented(first, second);
      return Object.hasOwn(accents, second) ? accented(first, accents[second]!) : first + scripts('', second);
    case 'msubsup':
    case 'munderover':
      return first + scripts(second, third);
    case 'mmultiscripts': {
      const divide = children.findIndex((child) => mathTagOf(child) === 'mprescripts');
      if (divide < 0) return first + inPairs(parts.slice(1));
      return prescripted(inPairs(parts.slice(divide + 1)), first + inPairs(parts.slice(1, divide)));
    }
    case 'mfenced': {
      const separators = [...(attribute(element, 'separators') ?? ',').replace(/\s/g, '')];
      const inner = parts.map((part, at) => (at ? `${separators[at - 1] ?? separators.at(-1) ?? ''} ${part}` : part));
      return (attribute(element, 'open') ?? '(') + inner.join('') + (attribute(element, 'close') ?? ')');
    }
    case 'menclose': {
      const notation = attribute(element, 'notation') ?? '';
      if (notation.includes('strike')) return struck(parts.join(''));
      if (notation === 'top') return barred(parts.join(''), true);
      return notation === 'radical' ? root(parts.join('')) : parts.join('');
    }
    case 'mtext':
      return textIn(element).replace(/\s+/g, ' ');
    default:
      // The invisible operators: applying a function, times, a comma, and the plus of a mixed number.
      if (children.length === 0)
        return oneLine(textIn(element)).replace(/[\u2061-\u2064]/g, (sign) => ' ×,+'[sign.charCodeAt(0) - 0x2061]!);
      return parts.join('');
  }
}

function inPairs(parts: string[]): string {
  return parts.map((below, at) => (at % 2 ? '' : scripts(below, parts[at + 1]))).join('');
}
