import type { Importer } from '../importer.ts';
import { convertContracts } from './convert.ts';
import { tag } from './read.ts';

const anyTag = new RegExp(tag.source, 'm');
/** A prompt that quotes a contract begins with words. */
const opensAsCode =
  /^\s*(?:\/[*/]|\*[ \t]+@llm|@llm\.|#!|["']use |(?:import|export|const|let|type|interface|function|class|declare|async)\s)/;

export const importer: Importer = {
  format: 'llmcc',
  label: 'an llmcc contract',
  recognise: ({ text, fileName }) =>
    anyTag.test(text) && (opensAsCode.test(text) || /\.[cm]?[jt]sx?$/i.test(fileName)) ? 0.95 : 0,
  convert: convertContracts,
};
