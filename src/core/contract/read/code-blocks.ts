import type { Problem } from '../../base/problem.ts';
import { bounds } from './bounds.ts';
import { failures } from './messages.ts';
import { findFences, type Fence } from './text/fences.ts';
import { withoutReasoning } from './text/reasoning.ts';

export interface CodeBlock {
  /** As the reply wrote it. Whoever writes the file must check that it stays in its folder. */
  path?: string;
  language?: string;
  /** Ends with a line break, unless it is empty. */
  content: string;
}

/** A fenced block, with the prose that leads up to it. */
export interface PlacedBlock {
  block: CodeBlock;
  fence: Fence;
  lead: string;
}

const plainNames =
  /^(?:Dockerfile|Makefile|Procfile|Gemfile|Rakefile|Justfile|Jenkinsfile|Caddyfile|LICENSE|README|CODEOWNERS)$/;
/** Spelt like files, but the names of tools. */
const productNames = /^(?:Node|Next|Nuxt|Vue|React|Express|Three|Chart|D3)\.js$|^(?:ASP)?\.NET$/;

/** The whole code blocks of a reply, outside its reasoning. One that was cut off is left out. */
export function codeBlocks(reply: string): CodeBlock[] {
  return placeBlocks(withoutReasoning(reply).text)
    .filter(({ fence }) => fence.closed)
    .map(({ block }) => block);
}

export function placeBlocks(text: string): PlacedBlock[] {
  return findFences(text).map((fence, index, all) => {
    const lead = text.slice(Math.max(all[index - 1]?.to ?? 0, fence.from - bounds.cueCharacters), fence.from);
    const info = fence.info.slice(0, bounds.lookahead);
    const path = pathInInfo(info) ?? pathInLabel(lead) ?? pathInComment(fence.content);
    const language = path !== undefined && info.startsWith(path) ? '' : fence.language;
    const content = fence.content && fence.content + (fence.content.includes('\r\n') ? '\r\n' : '\n');
    return { block: { ...(path && { path }), ...(language && { language }), content }, fence, lead };
  });
}

/** After a block that can hold fences, a bare one with no name may be the rest of it. */
export function unclearEnd(blocks: PlacedBlock[]): Problem | undefined {
  const rest = blocks.find(
    ({ block }, index) => blocks[index - 1]?.fence.holdsFences && !block.language && !block.path,
  );
  return (
    rest &&
    failures.malformed('code block', 'it is unclear where it ends, so put a longer fence around it', rest.lead.trim())
  );
}

function asPath(text: string | undefined): string | undefined {
  if (!text || !/^[\p{L}\p{N}_.@+~$/\\[\]()-]+$/u.test(text) || productNames.test(text)) return undefined;
  const name = text.split(/[/\\]/).at(-1)!;
  return /\.[a-z][\w-]*$/i.test(name) || plainNames.test(name) ? text : undefined;
}

/** `ts title="a.ts"`, `ts:a.ts`, `ts a.ts` or `a.ts`. */
function pathInInfo(info: string): string | undefined {
  const named = /\b(?:title|file|filename|path|name)=(?:"([^"]+)"|'([^']+)'|([^\s}]+))/.exec(info);
  if (named)
    return /^title/.test(named[0]) ? asPath(named[1] ?? named[2] ?? named[3]) : (named[1] ?? named[2] ?? named[3]);
  const words = info.split(/[\s:]+/);
  return words.length === 1 && plainNames.test(info) ? undefined : words.find(asPath);
}

/** A heading or label that is the path, or a sentence that introduces the block and names one file. */
function pathInLabel(lead: string): string | undefined {
  const lines = lead.trim().split('\n');
  const last = lines.at(-1)!.trim();
  const heading = lines.findLast((line) => /^#{1,6} /.test(line));
  if (labelledPath(last)) return labelledPath(last);
  // "Run `main.py` with:" and "Add this to `a.ts`:" name a file, but the block is not its content.
  if (
    /\b(?:run|running|execute|start|test it|usage|use it|output|prints?|add|append|insert|replace|change|install|call)\b/i.test(
      last.replace(/\S*[./]\w\S*/g, ''),
    )
  ) {
    return undefined;
  }
  const named = [...last.matchAll(/`([^`]+)`|\*\*([^*`]+)\*\*/g)].flatMap(
    (found) => asPath(found[1] ?? found[2]) ?? [],
  );
  if (named.length === 1 && /:\**$|^#/.test(last)) return named[0];
  return heading && labelledPath(heading);
}

function labelledPath(line: string): string | undefined {
  const words = line
    .replace(/[*`]/g, '')
    .replace(/^(?:#{1,6} |[-+] )?(?:\d+[.)] )?(?:(?:file ?name|file|path)(?: \d+)?:? )?/i, '')
    .replace(/(?: \([^()]*\)| [-–—] .*)?:?\s*$/, '');
  return asPath(words.trim());
}

function pathInComment(content: string): string | undefined {
  const first = /^(?:#!.*\n)?(.*)/.exec(content.slice(0, bounds.lookahead))![1]!;
  const comment =
    /^(?:\/\/|#|--|;|\/\*|<!--) *(?:(?:file ?name|file ?path|file|path): *)?(\S+?) *(?:\*\/|-->)?\s*$/i.exec(first);
  return asPath(comment?.[1]);
}

/** An unnamed block in one of these shows how to run the files, or what they print. */
export const asideLanguages = /^(?:bash|sh|shell|zsh|console|powershell|cmd|text|txt|plaintext|output)$/;
