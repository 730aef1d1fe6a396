import { isPromptPath } from '../../core/base/files.ts';
import { normalizeSource } from '../../core/base/source.ts';
import { parseLexicon } from '../../core/lexicon/parse.ts';
import { looksLikeGlossary } from '../../core/lexicon/recognise.ts';
import { isManifest } from '../../core/lexicon/scope.ts';
import { shortName } from '../../core/lexicon/words.ts';
import type { Material } from './candidate.ts';
import { asDefinition, cuesIn, nameIn, type Cue } from './definitions.ts';
import { plainFolders } from './everyday.ts';
import { sentencesOf, type Sentence } from './sentences.ts';

/** A sentence of the material, with the signs of terms in it. */
export interface ScannedSentence extends Pick<Sentence, 'text' | 'place'> {
  cues: Cue[];
  /** It is a line of code or a path, whose words are not counted. */
  isName?: boolean;
}

const codePath =
  /\.(?:[cm]?[jt]sx?|svelte|vue|py|rb|go|rs|java|kt|swift|scala|cs|c|cc|cpp|h|hpp|php|exs?|sql|proto|graphql|prisma)$/i;
const dataPath = /\.(?:jsonl?|ya?ml|toml|lock|csv|tsv|xml|svg|s?css|map|ini|log|sh|pltg|min\.js)$/i;
const paperwork =
  /(?:^|\/)(?:licen[cs]e|copying|notice|change(?:log|s)|history|code.of.conduct|lexicon)(?:[.-][^/]*)?$/i;
const declaration =
  /^\s*(?:(?:export|default|declare|public|pub|abstract|final|sealed|data|case)\s+){0,4}(?:@type|class|interface|type|struct|enum|record|trait|message|model|defmodule|create table(?: if not exists)?)\s+["`]?(\p{L}[\p{L}\d_]{2,50})["`]?\s*(?:$|[({<:="]|extends|implements|struct|interface)/iu;
/** Such a type is part of a program's plumbing. */
const plumbing =
  /(?:Options?|Opts|Props|Params|Args|Config|Error|Exception|Result|Callback|Handler|Fn|Impl|Test|Utils?|Helper|Type)$/;
const glossaryTitle =
  /glossar|glosario|definitions|terminolog|vocabulary|key (?:terms|concepts)|begriffe|термины|глоссарий|ტერმინ|术语|用語/i;

/** Whether a scan of the workspace reads this file. Data and a project's paperwork have words, but not the team's. */
export function isWorthScanning(path: string): boolean {
  return !dataPath.test(path) && !paperwork.test(path) && !isManifest(path);
}

function isAddress(name: string): boolean {
  return name.startsWith('https://');
}

/** `WorkOrder` and `work_orders`, as they are said. */
function spoken(identifier: string): string {
  const words = identifier.split(/[_-]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll})/u);
  return words.map((word, at) => (at > 0 && /\p{Ll}/u.test(word) ? word.toLowerCase() : word)).join(' ');
}

/** The first sentence of the comment that ends on the line above, or of the docstring on the line below. */
function commentOn(lines: readonly string[], at: number): string | undefined {
  const docstring = /^\s*"""(.+?)(?:"""|$)/.exec(lines[at + 1] ?? '')?.[1];
  const marks = /^\s*(?:\/\*+|\*(?!\/)|\/\/+|@?#(?![[!])|--|(?=\*\/))|\*\/\s*$/g;
  const above = lines.slice(Math.max(0, at - 20), at);
  const comment = above.slice(above.findLastIndex((line) => line.search(marks) < 0) + 1);
  const text =
    docstring ??
    comment
      .map((line) => line.replace(marks, '').trim())
      .join('\n')
      .split(/^@/m)[0]!;
  return sentencesOf(text)[0]?.text;
}

function typesIn(source: string): ScannedSentence[] {
  const lines = source.split('\n');
  return lines.flatMap((line, at) => {
    const written = line.length < 300 ? declaration.exec(line)?.[1] : undefined;
    const name = written && !plumbing.test(written) && nameIn(spoken(written));
    if (!name) return [];
    const comment = commentOn(lines, at);
    const cues: Cue[] = [{ kind: 'type', name, identifier: written, definition: comment && asDefinition(comment) }];
    return { text: line.trim(), place: `line ${at + 1}`, cues, isName: true };
  });
}

function foldersOf(path: string): ScannedSentence[] {
  const cues = (isAddress(path) ? [] : path.split('/').slice(0, -1)).flatMap((folder): Cue[] => {
    const name = !plainFolders.has(folder.toLowerCase()) && nameIn(spoken(folder));
    return name ? [{ kind: 'folder', name }] : [];
  });
  return cues.length ? [{ text: path, place: '', cues, isName: true }] : [];
}

/** A glossary is read as a lexicon would be, so that its aliases come too. */
function glossaryIn(source: string): ScannedSentence[] {
  return parseLexicon(source).terms.map(({ term, definition, aliases, line }) => ({
    text: `${term}: ${definition}`,
    place: `line ${line}`,
    cues: [{ kind: 'glossary', name: shortName(term) || term, definition, aliases }],
  }));
}

function proseOf(source: string): ScannedSentence[] {
  let inGlossary = false;
  return sentencesOf(source).map((sentence) => {
    if (sentence.isHeading) inGlossary = glossaryTitle.test(sentence.text);
    const cues = cuesIn(sentence).map((cue): Cue =>
      inGlossary && cue.definition ? { ...cue, kind: 'glossary' } : cue,
    );
    return { text: sentence.text, place: sentence.place, cues };
  });
}

/** What a prompt says, less its directives' names, its fields and its cases' values. */
function wordsOfPrompt(source: string): string {
  return source
    .replace(/^[ \t]*@(?:role|objective|constraints?|style|context|audience|#) ?/gm, '- ')
    .replace(/^[ \t]*@.*|^[ \t]+\w+\??(?::| =) .*/gm, '');
}

/** In how many files of code each name with a capital stands. The types that most files use are a program's words. */
export function spreadOfTypes(materials: readonly Material[]): Map<string, number> {
  const spread = new Map<string, number>();
  for (const { text } of materials.filter(({ name }) => codePath.test(name)))
    for (const type of new Set(text.match(/\b[A-Z][a-z]\w+/g))) spread.set(type, (spread.get(type) ?? 0) + 1);
  return spread;
}

export function readMaterial({ name, text }: Material): ScannedSentence[] {
  const source = normalizeSource(text).normalize('NFC');
  const folders = foldersOf(name);
  if (codePath.test(name)) return [...folders, ...typesIn(source)];
  if (isPromptPath(name)) return [...folders, ...typesIn(source), ...proseOf(wordsOfPrompt(source))];
  return [...folders, ...(looksLikeGlossary(source) ? glossaryIn(source) : proseOf(source))];
}
