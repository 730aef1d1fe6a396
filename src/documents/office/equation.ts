// The equations of Word and PowerPoint (ECMA-376, part 1, section 22.1).

import type { XmlElement } from '@rgrove/parse-xml';
import { accented, applied, barred, fraction, matrix, prescripted, root, scripts } from '../formula.ts';
import { joinRuns, struck, type Run } from '../text-runs.ts';
import { attribute, childrenOf, isOn, nameOf, within } from '../xml.ts';

/** Each program has its own way to style a run. */
type RunReader = (run: XmlElement) => Run[];

export function equationOf(element: XmlElement, readRun: RunReader): Run[] {
  const name = nameOf(element);
  if (name === 'r') return readRun(element);
  if (/Pr$|^(del|moveFrom|Fallback)$/.test(name)) return [];
  // A structure whose deletion is tracked leaves only what was not deleted within it.
  const isDeleted = within(element, `${name}Pr`, 'ctrlPr', 'del').length > 0;
  const text = isDeleted ? undefined : structureOf(element, readRun);
  return text === undefined ? childrenOf(element).flatMap((child) => equationOf(child, readRun)) : [{ text }];
}

/** Undefined for what only groups its contents. */
function structureOf(element: XmlElement, readRun: RunReader): string | undefined {
  const name = nameOf(element);
  const [settings] = within(element, `${name}Pr`);
  const parts = (child: string, parent = element): string[] =>
    within(parent, child).map((each) => joinRuns(equationOf(each, readRun)));
  const part = (child: string): string => (isOn(settings, `${child}Hide`) ? '' : parts(child).join(''));
  // A setting that is left out has its usual value. One that is there with no value means none.
  const option = (key: string, usual: string): string => {
    const [found] = within(settings, key);
    return found ? (attribute(found, 'val') ?? '') : usual;
  };
  switch (name) {
    case 'oMathPara':
      return parts('oMath').join('\n');
    case 'd':
      return option('begChr', '(') + parts('e').join(option('sepChr', '|') || ' ') + option('endChr', ')');
    case 'f':
      return fraction(part('num'), part('den'), option('type', 'bar') !== 'noBar');
    case 'rad':
      return root(part('e'), part('deg'));
    case 'sSub':
    case 'sSup':
    case 'sSubSup':
      return part('e') + scripts(part('sub'), part('sup'));
    case 'sPre':
      return prescripted(scripts(part('sub'), part('sup')), part('e'));
    case 'nary':
      return applied((option('chr', '') || '∫') + scripts(part('sub'), part('sup')), part('e'));
    case 'func':
      return applied(part('fName'), part('e'));
    case 'limLow':
      return part('e') + scripts(part('lim'));
    case 'limUpp':
      return part('e') + scripts('', part('lim'));
    case 'acc':
      return accented(part('e'), option('chr', '') || '\u0302');
    case 'bar':
      return barred(part('e'), option('pos', 'bot') === 'top');
    case 'groupChr':
      return `${option('chr', '⏟')}(${part('e')})`;
    case 'm':
      return matrix(within(element, 'mr').map((row) => parts('e', row)));
    case 'eqArr':
      // An ampersand there only aligns the rows.
      return parts('e').join('; ').replaceAll('&', '');
    case 'borderBox':
      return ['H', 'V', 'BLTR', 'TLBR'].some((way) => isOn(settings, `strike${way}`)) ? struck(part('e')) : undefined;
    case 'phant':
      return isOn(settings, 'show') === false ? '' : undefined;
    default:
      return undefined;
  }
}
