// Small Office files, made by changing those that LibreOffice wrote.

import { strToU8, unzipSync, zipSync } from 'fflate';
import { sample } from './documents.ts';

/** A sample with one of its parts changed. */
export function changed(file: string | Uint8Array, part: string, change: (xml: string) => string) {
  const parts = unzipSync(typeof file === 'string' ? sample(file) : file);
  return zipSync({ ...parts, [part]: strToU8(change(Buffer.from(parts[part]).toString())) });
}

export function wordOf(body: string, styles = '') {
  const styled = changed('handbook.docx', 'word/styles.xml', () => `<w:styles>${styles}</w:styles>`);
  return changed(styled, 'word/document.xml', () => `<w:document><w:body>${body}</w:body></w:document>`);
}

/** A cell's attributes and contents, or a number with its format. */
type Cell = string | { attributes: string; inner: string } | { value: number; format: string };

const fonts = { struck: 1, raised: 2 };

export const cell = {
  error: (error: string) => ({ attributes: 't="e"', inner: `<v>${error}</v>` }),
  formula: (formula: string) => ({ attributes: '', inner: `<f>${formula}</f>` }),
  styled: (value: string | number, font: keyof typeof fonts) =>
    typeof value === 'number'
      ? { attributes: `s="${fonts[font]}"`, inner: `<v>${value}</v>` }
      : { attributes: `t="inlineStr" s="${fonts[font]}"`, inner: `<is><t>${value}</t></is>` },
  runs: (...runs: [text: string, font?: string][]) => ({
    attributes: 't="inlineStr"',
    inner: `<is>${runs.map(([text, font]) => `<r>${font === undefined ? '' : `<rPr>${font}</rPr>`}<t>${text}</t></r>`).join('')}</is>`,
  }),
};

export function workbookOf(rows: Cell[][], merges: string[] = []) {
  const formats: string[] = [];
  const written = (each: Cell) => {
    if (typeof each === 'string') return `<c t="inlineStr"><is><t>${each}</t></is></c>`;
    if ('inner' in each) return `<c ${each.attributes}>${each.inner}</c>`;
    return `<c s="${2 + formats.push(each.format)}"><v>${each.value}</v></c>`;
  };
  const sheet = `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(written).join('')}</row>`).join('')}</sheetData>
    <mergeCells>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells></worksheet>`;
  const styles = `<styleSheet>
    <numFmts>${formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode='${code.replaceAll('<', '&lt;')}'/>`).join('')}</numFmts>
    <fonts><font/><font><strike/></font><font><vertAlign val="superscript"/></font></fonts>
    <cellXfs><xf/><xf fontId="1"/><xf fontId="2"/>${formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`).join('')}</cellXfs>
  </styleSheet>`;
  const filled = changed('orders.xlsx', 'xl/worksheets/sheet1.xml', () => sheet);
  const alone = changed(filled, 'xl/workbook.xml', (xml) => xml.replace(/(<sheet [^>]*>)<sheet [^>]*>/, '$1'));
  return changed(alone, 'xl/styles.xml', () => styles);
}
