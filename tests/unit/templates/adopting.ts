import { adopt } from '../../../src/assist/templates/adopt.ts';
import { compile } from '../../../src/core/compiler/compile.ts';
import { engines } from '../../../src/core/compiler/engines.ts';

/** The words that a source sends, with its first case filled in. Placeholders that have no value are left out. */
function wordsSent(source: string): string[] {
  const { messages, sourceMap } = compile(source, { ...engines, inputs: compile(source, engines).cases[0]?.inputs });
  const texts = messages.map(({ text }, index) =>
    sourceMap[index]
      .map(({ from, to, kind, file }) => {
        const isAuthors = kind === 'value' || (kind === 'text' && file === 'main.parl');
        return isAuthors ? text.slice(from, to) : ' ';
      })
      .join(''),
  );
  // A fence's language goes with the fence.
  const said = texts.join(' ').replace(/^\s*(?:`{3,}|~{3,})[\w+#-]*/gm, '');
  return said.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Why putting a prompt on a template went wrong, if it did. */
export function faultOfAdopting(source: string, template: string): string | undefined {
  const made = adopt(source, template, engines);
  if ('problem' in made) return made.problem;
  const error = compile(made.source, engines).diagnostics.find(({ severity }) => severity === 'error');
  if (error) return `line ${error.line}: ${error.message}`;
  const left = new Map<string, number>();
  for (const word of wordsSent(made.source)) left.set(word, (left.get(word) ?? 0) + 1);
  const lost = wordsSent(source).filter((word) => left.set(word, (left.get(word) ?? 0) - 1).get(word)! < 0);
  return lost.length ? `lost ${lost.slice(0, 5).join(' ')}` : undefined;
}
