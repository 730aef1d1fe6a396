import { own } from '../../../core/base/json.ts';
import { excerpt } from '../../../core/base/source.ts';
import { nearest } from '../../../core/base/suggest.ts';
import { backticksAround } from '../../../core/text/markdown-lines.ts';
import type { Converted, Foreign, Note } from '../importer.ts';
import { isProvider, modelLine, numberLine } from '../write-settings.ts';
import { block, comment, directive, file, lines, quoted, text } from '../write.ts';
import { directives, readQuery, singleDirectives, type Statement } from './read.ts';
import { Variables } from './variables.ts';

const mostValues = { copyright: 2, example: 2, variable: 2 };
const languages =
  /^(c|cpp|c\+\+|csharp|c#|go|golang|rust|python|java|javascript|js|typescript|ts|kotlin|swift|ruby|php|scala|sql|bash|shell)$/i;

export function convertQuery(foreign: Foreign): Converted {
  const { statements, notes } = readWithParents(foreign);
  return { source: new QueryWriter(statements, notes).write(), notes };
}

/** `@inherit` puts the parent's statements first. Their notes stand at that line. */
function readWithParents({ text, fileName, files }: Foreign, seen = new Set([fileName])): ReturnType<typeof readQuery> {
  const { statements, notes } = readQuery(text);
  const inherited = statements.flatMap(({ name, values: [parent], line }) => {
    if (name !== 'inherit' || !parent) return [];
    const path = /\.llm$/i.test(parent) ? parent : `${parent}.llm`;
    const content = seen.has(path) ? undefined : files.read(path);
    if (content === undefined) {
      const why = seen.has(path) ? 'is inherited already' : 'is not beside this file';
      notes.push({ line, message: `\`${path}\` ${why}, so this line adds nothing.` });
      return [];
    }
    const read = readWithParents({ text: content, fileName: path, files }, seen.add(path));
    notes.push({ line, message: `What \`${path}\` says is written into this file, before its own lines.` });
    for (const note of read.notes) notes.push({ line, message: `In \`${path}\`, line ${note.line}: ${note.message}` });
    return read.statements.map((statement) => ({ ...statement, line }));
  });
  if (inherited.length) statements[0]!.apart = true;
  return { statements: [...inherited, ...statements], notes };
}

class QueryWriter {
  private readonly variables: Variables;
  /** Of each directive that has one value, the statement that counts. */
  private readonly last = new Map<string, Statement>();

  constructor(
    private readonly statements: readonly Statement[],
    private readonly notes: Note[],
  ) {
    this.variables = new Variables(statements, notes);
    for (const each of statements)
      if (singleDirectives.includes(each.name) && valuesOf(each).join('').trim()) this.last.set(each.name, each);
  }

  write(): string {
    const groups: string[][] = [[]];
    for (const statement of this.statements) {
      const written = this.statement(statement);
      const isExample = statement.name === 'example';
      if (statement.apart || (isExample && !groups.at(-1)!.at(-1)?.startsWith('@#'))) groups.push([]);
      const group = groups.at(-1)!;
      // A comment has a line of its own in Parlance, and reads best above what it is about.
      group.splice(statement.trails ? -1 : group.length, 0, written);
      if (isExample) groups.push([]);
    }
    const inputs = this.variables.close();
    if (!this.last.has('description')) {
      const name = this.variables.fresh('description');
      inputs.push(`@input ${name} "What the code should do"`);
      groups.push([`@description {{${name}}}`]);
      this.notes.push({ message: 'The query has no `@description`, so that is an input to fill in.' });
    }
    this.notes.push({
      message:
        'CQL ends every prompt by asking for comments, modern C++, error handling and readable code. That is left out: add a `@constraint` for what you want of it.',
    });
    const heading = groups[0]!.every((line) => line.startsWith('@#')) ? 1 : 0;
    return file(groups.toSpliced(heading, 0, inputs).map(lines));
  }

  private statement(statement: Statement): string {
    const { name, line, word } = statement;
    if (name === '#' || name === '?') return comment(statement.values[0]!);
    if (!directives.includes(name)) {
      const near = nearest(name, directives);
      const hint = near ? ` Did you mean \`@${near}\`?` : '';
      return this.leaveOut(statement, `CQL has no \`@${excerpt(name)}\`.${hint}`);
    }
    const values = valuesOf(statement);
    if (!values.join('').trim()) return this.leaveOut(statement, `\`@${name}\` has no value.`);
    if (singleDirectives.includes(name) && this.last.get(name) !== statement)
      return this.leaveOut(statement, `A later \`@${name}\` replaces this one.`);
    if (name === 'architecture' && word && statement.values.length) return this.layer(statement);
    if (word && name !== 'max_tokens' && name !== 'temperature')
      this.note(line, `\`${excerpt(word)}\` has no quotes. It is read as a value.`);
    const most = own(mostValues, name) ?? 1;
    if (values.length > most) {
      this.note(line, `\`@${name}\` has more values than it takes. They are joined.`);
      values.push(values.splice(most - 1).join(' '));
    }
    return this.directive(statement, values[0]!, values[1]);
  }

  private directive(statement: Statement, value: string, second: string | undefined): string {
    const { name, line } = statement;
    const fixed = (): string => this.variables.withDefaults(value, line).trim();
    switch (name) {
      case 'variable':
        if (statement.values.length < 2) return this.leaveOut(statement, '`@variable` needs a name and a value.');
        if (!this.variables.isLast(statement))
          return this.leaveOut(statement, `A later \`@variable\` replaces this value of \`${value}\`.`);
        return `@input ${this.variables.nameOf(statement.values[0]!, line)} = ${JSON.stringify(second)}`;
      case 'copyright':
        if (second === undefined)
          this.note(line, '`@copyright` should have a licence and an owner, but has one value.');
        return this.brief(name, [value, second].filter(Boolean).join(', '), line);
      case 'example':
        if (second === undefined) this.note(line, '`@example` should have a label and code, but has one value.');
        return second?.trim() ? this.example(fixed(), second, line) : this.example('', value, line);
      case 'model':
        return this.model(statement, fixed());
      case 'provider':
        if (!isProvider(fixed().toLowerCase())) return this.leaveOut(statement, 'Parlance has no such provider.');
        return this.last.has('model') ? '' : `@model ${fixed().toLowerCase()}`;
      case 'max_tokens':
      case 'temperature':
        return numberLine(name, fixed()) ?? this.leaveOut(statement, `That is no number that \`@${name}\` allows.`);
      case 'output_format':
        return this.outputFormat(fixed(), line);
      case 'format':
        return this.leaveOut(
          statement,
          '`@format` is about how CQL prints the prompt, and not about the reply. `parlance compile --json` prints it as JSON.',
        );
      case 'inherit':
        return comment(original(statement));
      default:
        return this.brief(name, value, line);
    }
  }

  private brief(name: string, value: string, line: number): string {
    return directive(name, text(this.variables.pieces(value, line)));
  }

  private layer({ word, values: [pattern, ...details], line }: Statement): string {
    if (!/^(foundation|component|interaction)$/i.test(word!))
      this.note(line, `\`${excerpt(word!)}\` is none of CQL's layers: foundation, component and interaction.`);
    const more = details.join(' ').trim();
    return this.brief('architecture', `${word}: ${pattern}${more && ` (${more})`}`, line);
  }

  private example(label: string, code: string, line: number): string {
    const fence = backticksAround(code);
    const pieces = this.variables.pieces(code.replace(/^\s*\n/, '').trimEnd(), line, true);
    const title = /^"|[\p{Cc}{]/u.test(label) ? quoted(label) : label;
    return block(`@example ${title}`.trim(), [text([`${fence}\n`, ...pieces, `\n${fence}`])]);
  }

  private model(statement: Statement, id: string): string {
    const provider = this.last.get('provider');
    const written = modelLine(id, provider && valuesOf(provider)[0]!.toLowerCase());
    if (!written) return this.leaveOut(statement, 'Whose model this is cannot be told. Write `@model provider/id`.');
    if (/^claude-[\d.-]+(opus|sonnet|haiku)$/.test(id))
      this.note(statement.line, `\`${id}\` is not a full model id. Choose a model before you run this.`);
    return written;
  }

  private outputFormat(format: string, line: number): string {
    if (format === 'multiple_files') return '@output files';
    if (!languages.test(format)) return directive('style', text(`Give the reply in this format: ${format}`));
    return lines([!this.last.has('language') && this.brief('language', format, line), '@output code']);
  }

  private leaveOut(statement: Statement, why: string): string {
    this.note(statement.line, `${why} The line is kept as a comment.`);
    return comment(original(statement));
  }

  private note(line: number, message: string): void {
    this.notes.push({ line, message });
  }
}

function valuesOf({ word, values }: Statement): string[] {
  return word === undefined ? [...values] : [word, ...values];
}

function original({ name, word, values }: Statement): string {
  return [`@${name}`, word, ...values.map((value) => JSON.stringify(value))].filter(Boolean).join(' ');
}
