// Whether a draft will do: it compiles in its workspace, breaks nothing there, and keeps the cases that it must.

import type { Diagnostic } from '../../core/base/diagnostic.ts';
import { isPromptPath, relativePath, type Files } from '../../core/base/files.ts';
import type { Problem } from '../../core/base/problem.ts';
import { textOfFile } from '../../core/base/sources.ts';
import { checkCase } from '../../core/cases/check-case.ts';
import { identitiesOf } from '../../core/cases/identity.ts';
import { type CheckOptions } from '../../core/compiler/check.ts';
import type { Program } from '../../core/compiler/program.ts';
import type { ReplyFile } from '../../core/contract/reply-files.ts';
import { workspaceOf } from '../../core/workspace/eager.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import { draftLimits, shownFiles, withFiles, type Assignment } from './assignment.ts';
import { reasonsOf } from './failures.ts';
import * as said from './problems.ts';
import { readFiles, type Drafted } from './read-files.ts';
import { readTool } from './read-tool.ts';

export interface Reviewed extends Drafted {
  /** What the person should know before they accept. A model is not told. */
  cautions: Problem[];
}

/** Something that is wrong with a prompt. `key` is the same wherever in the file it has moved. */
interface Fault {
  key: string;
  problem: Problem;
  kind: 'error' | 'warning' | 'case';
}

interface Examined {
  program: Program;
  faults: Fault[];
}

export function reviewDraft(reply: string, assignment: Assignment, options: CheckOptions): Reviewed {
  const { aim, path: main } = assignment;
  const shown = shownFiles(assignment, options);
  const read = aim === 'tool' ? readTool(reply, assignment) : readFiles(reply, assignment, shown, options.files);
  const files = read.files.flatMap(({ path, content }): ReplyFile[] => {
    const old = shown.find((file) => file.path === path)?.content;
    if (!old?.trim()) return [{ path, content }];
    // It ends as it did, or its last line would show as changed.
    return old.trim() === content.trim()
      ? []
      : [{ path, content: content.trimEnd() + old.slice(old.trimEnd().length) }];
  });
  const reviewed: Reviewed = { ...read, files, cautions: [] };
  const { problems, warnings, cautions } = reviewed;
  if (files.length === 0) return { ...reviewed, problems: problems.length ? problems : [said.noChange()] };

  const before = withFiles(options.files, shown);
  const after = withFiles(before, files);
  const written = files.map(({ path }) => path);
  const nameOf = (path: string): string => relativePath(main, path);
  const told = new Set<string>();
  let used: string[] = [];
  for (const path of new Set([main, ...written, ...mayUse(written, after)])) {
    const [was, is] = [before, after].map((around) =>
      examine(path, workspaceOf({ ...options, files: around }), nameOf),
    );
    if (!is) continue;
    if (path === main) used = is.program.uses;
    // What was wrong before is the draft's to mend only where it was asked to.
    const mustMend = ({ kind }: Fault): boolean =>
      kind === 'error' ? aim !== 'tool' && written.includes(path) : kind === 'case' && aim === 'fix' && path === main;
    const old = new Set(was?.faults.map(({ key }) => key));
    for (const fault of is.faults) {
      if ((old.has(fault.key) && !mustMend(fault)) || told.has(fault.problem.message)) continue;
      told.add(fault.problem.message);
      (fault.kind === 'warning' ? warnings : problems).push(fault.problem);
    }
    if (!was || aim === 'tool') continue;
    const lost = lostCases(was.program, is.program).sort((a, b) => Number(a.wasBroken) - Number(b.wasBroken));
    for (const { title, wasBroken } of lost.slice(0, draftLimits.failures)) {
      if (aim === 'fix' && !wasBroken) problems.push(said.caseChanged(nameOf(path), title));
      else cautions.push(said.checkChanged(nameOf(path), `the case “${title}”`));
    }
    if (aim === 'fix' && written.includes(path))
      for (const line of lostRules(String(before.read(path)), String(after.read(path))))
        cautions.push(said.checkChanged(nameOf(path), `the line \`${line}\``));
  }
  const unused = written.filter((path) => path !== main && !used.includes(path) && before.read(path) === undefined);
  // A file with an error may not get as far as naming the others.
  if (problems.length === 0) problems.push(...unused.map((path) => said.unusedFile(nameOf(path), nameOf(main))));
  return reviewed;
}

/** The prompts that name one of these files, or name one that does. */
function mayUse(paths: readonly string[], files: Files): string[] {
  const plain = (text: string): string => text.replaceAll('-', '_');
  const others = files.list().filter(isPromptPath);
  const found = new Set(paths);
  for (const path of found) {
    const stem = plain(path.slice(path.lastIndexOf('/') + 1, -'.parl'.length));
    const names = (line: string): boolean => plain(line).includes(stem);
    for (const other of others) {
      const text = files.read(other);
      if (typeof text === 'string' && text.match(/@(?:extends|include|agent)\s.*/g)?.some(names)) found.add(other);
    }
  }
  return [...found];
}

function examine(path: string, workspace: Workspace, nameOf: (path: string) => string): Examined | undefined {
  const source = workspace.files.read(path);
  if (typeof source !== 'string') return undefined;
  const program = workspace.check(path, source);
  const faults = workspace.compile(program, {}).diagnostics.flatMap((diagnostic): Fault[] => {
    const { severity, file, message, rule } = diagnostic;
    // A rule may well refuse inputs that nobody has given yet.
    if (severity === 'hint' || rule) return [];
    const problem = said.diagnosed(diagnostic, nameOf(file), textOfFile(program, file) ?? '');
    return [{ key: `${file} ${message}`, problem, kind: severity }];
  });
  // Every case would only repeat the errors.
  const cases = faults.some(({ kind }) => kind === 'error') ? [] : program.cases.slice(0, draftLimits.cases);
  for (const result of cases.map((each) => checkCase(program, each, workspace))) {
    if (result.status !== 'failed') continue;
    const problem = said.caseFails(nameOf(path), result.title, reasonsOf(result).join(' '));
    faults.push({ key: `case ${result.title}`, problem, kind: 'case' });
  }
  return { program, faults };
}

/** The cases that no longer say what they said. One that `wasBroken` could not have been mended otherwise. */
function lostCases(before: Program, after: Program): { title: string; wasBroken: boolean }[] {
  const errorsOf = ({ diagnostics }: Program): Diagnostic[] =>
    diagnostics.filter(({ severity }) => severity === 'error');
  // A line that does not compile is in no hash.
  const marksOf = [before, after].some((program) => errorsOf(program).length > 0)
    ? (program: Program) => linesOfCases(program).map((lines) => lines.join('').replace(/\s/g, ''))
    : (program: Program) => identitiesOf(program).map(({ id, hash }) => id + hash);
  const kept = new Set(marksOf(after));
  const errors = errorsOf(before).filter(({ file }) => file === before.path);
  const blocks = linesOfCases(before);
  return marksOf(before).flatMap((mark, index) => {
    const { title, line: first } = before.cases[index]!;
    const wasBroken = errors.some(({ line }) => line >= first && line < first + blocks[index]!.length);
    return kept.has(mark) ? [] : { title, wasBroken };
  });
}

function linesOfCases({ cases, source }: Program): string[][] {
  const lines = source.split('\n');
  return cases.map(({ line }) => {
    let end = line;
    // A comment closes no block.
    while (end < lines.length && !/^(?!@#)\S/.test(lines[end]!)) end++;
    return lines.slice(line - 1, end);
  });
}

/** Every case must pass these too, so a fix that takes one away may have won by that. */
function lostRules(before: string, after: string): string[] {
  const kept = new Set(after.split('\n').map((line) => line.trim()));
  return before
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => /^@(require|judge|output)\s/.test(line) && !kept.has(line));
}
