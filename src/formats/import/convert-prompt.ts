import type { Engines } from '../../core/compiler/render.ts';
import { filesAround, foreignOf, importers, importForeign, recognise } from './import-source.ts';
import { comments, paragraphs } from './write.ts';

const formats = { jinja: 'jinja', python: 'python', handlebars: 'dotprompt' };

/** A fix can only edit text, so the notes go into the source, as comments. */
export const convertPrompt: Required<Engines>['convertPrompt'] = (text, language, path, around) => {
  const foreign = foreignOf(text, '', filesAround(path, around));
  const importer = recognise(foreign) ?? importers.find(({ format }) => format === formats[language]);
  const { source, files, notes, label } = importForeign(foreign, importer);
  if (!label || Object.keys(files).length) return undefined;
  return paragraphs([comments([...new Set(notes.map(({ message }) => `Note: ${message}`))]), source]);
};
