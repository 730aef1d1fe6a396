// What a run asks the person at the terminal, and what `--allow` answers for them.

import { Option } from 'commander';
import { join, relative } from 'node:path';
import { asOneText, imagePaths } from '../../api/internal/base.ts';
import { count, spellOutHidden } from '../../api/internal/language.ts';
import type { Proposal, Questions, ToolUse } from '../../api/internal/runtime.ts';
import { Mutex } from '../../api/internal/runtime.ts';
import type { Location } from '../files/disk-workspace.ts';
import { readText } from '../files/read.ts';
import { edit, refusalOfPath, writeUnder } from '../files/write-files.ts';
import { note } from '../print/terminal.ts';
import { hasTerminal, readTyped } from './keyboard.ts';
import type { Served } from './servers.ts';
import { collect } from './settings.ts';

const mostLinesShown = 200;

export function allowOption(): Option {
  return new Option('--allow <tool>', 'let this tool be used without asking; give it once for each').argParser(collect);
}

function describe({ spec: { name, origin }, args }: ToolUse): string {
  const owner = origin === 'builtin' || origin === 'declared' ? '' : ` of the server \`${origin}\``;
  return `\`${name}\`${owner} is called with ${spellOutHidden(JSON.stringify(args, null, 2))}`;
}

/** The lines from the first that differs to the last. */
function changeOf({ before, after }: Proposal): string[] {
  const [old = [], next = []] = [before, after].map((text) => (text ? text.replace(/\n$/, '').split('\n') : []));
  let start = 0;
  while (start < old.length && old[start] === next[start]) start++;
  while (old.length > start && next.length > start && old.at(-1) === next.at(-1)) [old, next].forEach((it) => it.pop());
  const marked = (sign: string, lines: string[]): string[] => [
    ...lines.slice(0, mostLinesShown).map((line) => `${sign} ${spellOutHidden(line.replace(/\r$/, ''))}`),
    ...(lines.length > mostLinesShown ? [`${sign} … and ${count(lines.length - mostLinesShown, 'more line')}`] : []),
  ];
  return [...marked('-', old.slice(start)), ...marked('+', next.slice(start))];
}

/** One command's questions. Tasks run side by side, so they wait their turn. */
export class Asker {
  readonly #flagged: Set<string>;
  /** For the rest of the command, by an answer. */
  readonly #allowed = new Set<string>();
  readonly #refused = new Set<string>();
  readonly #turns = new Mutex();

  constructor(allow: readonly string[] = []) {
    this.#flagged = new Set(allow);
  }

  /** All that `run` may ask. */
  questions(location: Location, served: Served): Questions {
    return {
      approve: this.approval(served),
      save: (proposal, signal) => this.#turns.run(() => this.#save(proposal, location, signal)),
      reply: (messages, signal, why) =>
        this.#turns.run(async () => {
          if (signal.aborted) return '';
          const [text, place] =
            why === 'repair' ? [messages.at(-1)?.text, 'the same chat'] : [asOneText(messages), 'a new chat'];
          const images =
            why === 'repair' ? [] : imagePaths(messages).map((path) => relative('.', join(location.root, path)));
          const attached = images.length ? `, and attach ${images.join(', ')}` : '';
          note(`${text}\n\nGive that to ${place}${attached}. Paste its reply here, and end with Ctrl+D.`);
          return hasTerminal() ? readTyped('end', signal) : readText('-');
        }),
      ...(hasTerminal() && { result: (use, signal) => this.#turns.run(() => this.#result(use, signal)) }),
    };
  }

  approval({ inDoubt }: Served): NonNullable<Questions['approve']> {
    return (use, signal) => {
      const { name, origin } = use.spec;
      if (use.outcomeUnknown) return this.#turns.run(() => this.#confirmRepeat(use, signal));
      if (!this.#flagged.has(name)) return this.#turns.run(() => this.#confirm(name, describe(use), signal));
      if (!inDoubt.includes(origin)) return Promise.resolve(true);
      const hint = 'While a server before its own is failing, --allow could mean a tool of that one.';
      return this.#turns.run(() => this.#confirm(name, describe(use), signal, hint));
    };
  }

  async #confirm(
    name: string,
    what: string,
    signal: AbortSignal,
    hint = `--allow ${name} allows it.`,
  ): Promise<boolean> {
    if (signal.aborted) return false;
    if (this.#allowed.has(name)) return true;
    if (!hasTerminal()) {
      if (!this.#refused.has(name))
        note(`warning: \`${name}\` was refused, as there is no terminal to ask at. ${hint}`);
      this.#refused.add(name);
      return false;
    }
    note(`${what}\nAllow it? y: once, a: until this command ends, n: no`);
    const answer = (await readTyped('line', signal)).trim().toLowerCase();
    if (/^a(lways)?$/.test(answer)) this.#allowed.add(name);
    return /^(y|yes|a|always)$/.test(answer);
  }

  /** Neither `--allow` nor an earlier answer covers a call that may already have taken effect. */
  async #confirmRepeat(use: ToolUse, signal: AbortSignal): Promise<boolean> {
    if (signal.aborted) return false;
    const what = `${describe(use)}\nThis call was sent before, and no answer came. It may have taken effect.`;
    if (!hasTerminal()) {
      note(`warning: ${what} It is not sent again, as there is no terminal to ask at. A new run sends it.`);
      return false;
    }
    note(`${what}\nSend it again? y: yes, n: no`);
    return /^y(es)?$/i.test((await readTyped('line', signal)).trim());
  }

  async #result(use: ToolUse, signal: AbortSignal): Promise<string> {
    if (signal.aborted) return '';
    const isQuestion = use.spec.origin === 'builtin' && use.spec.name === 'ask';
    note(
      isQuestion
        ? `The prompt asks: ${use.args.question}`
        : `${describe(use)}\nNothing stands behind it. Type its result, and end with Ctrl+D on a line of its own.`,
    );
    return readTyped(isQuestion ? 'line' : 'end', signal);
  }

  async #save(proposal: Proposal, location: Location, signal: AbortSignal): Promise<boolean> {
    const { path, before, after } = proposal;
    const shown = relative('.', join(location.root, path));
    let problem = await refusalOfPath(path, location.root);
    if (!problem) {
      const what = [
        `\`save\` would ${before === undefined ? 'make' : 'change'} ${spellOutHidden(shown)}:`,
        ...changeOf(proposal),
      ];
      if (!this.#flagged.has('save') && !(await this.#confirm('save', what.join('\n'), signal))) return false;
      problem = await writeUnder(
        { path, content: after },
        location.root,
        edit(before, after, 'It is not as the run last saw it.'),
      );
      location.forget(path);
    }
    note(problem ? `warning: ${shown} was not written. ${problem}` : `Wrote ${shown}`);
    return !problem;
  }
}
