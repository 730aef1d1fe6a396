import { Command } from 'commander';
import { limits } from '../../api/internal/base.ts';
import { looksLikeDocument } from '../../api/internal/documents.ts';
import { placesIn } from '../../api/internal/language.ts';
import { readGivenDocument } from '../files/documents.ts';
import { contentOf } from '../files/encoding.ts';
import { nameOf, readBytes } from '../files/read.ts';
import { exitStatus, note, print, printJson } from '../print/terminal.ts';

export function extractCommand(): Command {
  return new Command('extract')
    .description("print a document's text, as a prompt gets it")
    .argument('<file>', 'a PDF, DOCX, PPTX, XLSX, HTML or text file, or - for standard input')
    .option('--json', 'print it as JSON, with where its pages begin')
    .action(printText);
}

async function printText(path: string, { json }: { json?: boolean }): Promise<void> {
  const bytes = await readBytes(path, limits.documentBytes);
  const content = looksLikeDocument(bytes) ? bytes : contentOf(path, bytes);
  const isUnread = typeof content === 'object' && 'problem' in content;
  const read = isUnread ? { code: 'encoding', ...content } : await readGivenDocument(nameOf(path), content);
  const ok = 'text' in read;
  process.exitCode = ok ? exitStatus.done : exitStatus.failed;
  if (json) printJson({ ok, ...read, ...(ok && { places: placesIn(read.text) }) });
  else if (ok) print(read.text);
  else note(`error: Cannot read ${nameOf(path)}. ${read.problem}`);
}
