// The moves that need no teacher: examples from the cases.

import { relativePath } from '../../core/base/files.ts';
import { put, type Json, type JsonObject } from '../../core/base/json.ts';
import { freePath } from '../../core/base/paths.ts';
import { comparisonIn, resultType } from '../../core/cases/comparison.ts';
import type { Trial } from '../../core/records/suite.ts';
import { writeKey } from '../../core/syntax/words.ts';
import { alternatives } from '../../core/types/type.ts';
import { apartFromCases, itemsOf, joinedWithCases, linesOf, withoutRanges } from './outline.ts';
import type { Proposal } from './proposal.ts';
import type { TaskCase, TuningTask } from './task.ts';

const nearestCounts = [5, 10, 2];
const fixedCount = { least: 6, most: 16 };

/** The fields that make a whole reply. Undefined if the reply is no object. */
function requiredFields({ program }: TuningTask): string[] | undefined {
  const type = resultType(program);
  const [only, other] = type ? alternatives(type, program.types) : [];
  return only?.kind === 'object' && !other
    ? only.fields.flatMap(({ name, optional }) => (optional ? [] : name))
    : undefined;
}

/** Of the parts of a reply that a case gives, the whole reply, if they make one. */
function wholeOf<Part>(
  parts: [string, Part][],
  task: TuningTask,
): { output: Part } | { fields: [string, Part][] } | undefined {
  const whole = parts.find(([field]) => field === 'output');
  if (whole) return { output: whole[1] };
  const required = requiredFields(task);
  const isWhole = required?.every((name) => parts.some(([field]) => field === name));
  return isWhole && parts.length > 0 && parts.every(([field]) => writeKey(field) === field)
    ? { fields: [...new Map(parts)] }
    : undefined;
}

/** The right reply to a case, if its expectations spell that out. */
function answerOf({ result, tried }: TaskCase, task: TuningTask): Json | undefined {
  const parts = result.expectations.flatMap(({ compared }): [string, Json][] =>
    compared?.expected === undefined ? [] : [[compared.field, compared.expected]],
  );
  const whole = tried.followUps.length === 0 ? wholeOf(parts, task) : undefined;
  return whole && ('output' in whole ? whole.output : Object.fromEntries(whole.fields));
}

export function hasAnswers(task: TuningTask): boolean {
  return task.split.training.some((each) => answerOf(each, task) !== undefined);
}

/** The table and the `output = …` that give the cases' own answers, if one table has them all. */
function ownTable(task: TuningTask): { path: string; reply: string } | undefined {
  const { program, split } = task;
  const { tried } = split.training[0]!;
  const isOneTable = [...split.training, ...split.validation].every(
    (each) => each.tried.row && each.tried.expectations === tried.expectations,
  );
  if (!isOneTable || tried.followUps.length > 0) return undefined;
  const parts = tried.expectations.flatMap((each): [string, string][] => {
    const { field, column } = comparisonIn(each, tried, program.source, program) ?? {};
    return field && column ? [[field, column]] : [];
  });
  const whole = wholeOf(parts, task);
  const reply =
    whole &&
    ('output' in whole
      ? whole.output
      : `{ ${whole.fields.map(([field, column]) => `${field}: ${column}`).join(', ')} }`);
  return reply ? { path: tried.row!.table.path, reply } : undefined;
}

/** They take the place of any `@examples` that the prompt has. */
function withExamples({ source, program }: TuningTask, path: string, reply: string, nearest?: number): string {
  const { prompt, cases } = apartFromCases(source);
  const old = itemsOf(prompt).flatMap((item) =>
    item.kind === 'directive' && item.name === 'examples' ? linesOf(prompt, item) : [],
  );
  const line = `@examples ${JSON.stringify(relativePath(program.path, path))}${nearest ? ` nearest ${nearest}` : ''}`;
  return joinedWithCases(`${withoutRanges(prompt, old).trimEnd()}\n\n${line}\n  output = ${reply}`, cases);
}

/** Cheapest first. Where the cases do not spell their replies out, those of the `passed` trials stand in. */
export function exampleProposals(task: TuningTask, passed: readonly Trial[] = []): Proposal[] {
  const { program, split, workspace } = task;
  if (program.flow) return [];
  const replies = new Map(passed.map(({ id, value }) => [id, value]));
  const answered = split.training.flatMap((each) => {
    const answer = answerOf(each, task) ?? (each.tried.followUps.length ? undefined : replies.get(each.id));
    return answer === undefined ? [] : { ...each, answer };
  });
  if (answered.length === 0) return [];

  const added = freePath(program.path.replace(/(\.parl)?$/, '-examples.jsonl'), workspace.files.list());
  const column = program.inputs.some(({ name }) => name === 'reply') ? 'right_reply' : 'reply';
  const lineOf = ({ inputs, answer }: (typeof answered)[number]): string => {
    const row: JsonObject = { ...inputs };
    put(row, column, answer);
    return `${JSON.stringify(row)}\n`;
  };
  const fromFile = (rows: typeof answered, nearest?: number): Omit<Proposal, 'reason'> => ({
    source: withExamples(task, added, column, nearest),
    files: { [added]: rows.map(lineOf).join('') },
  });

  const table = ownTable(task);
  const nearest = nearestCounts
    .filter((count, index) => index === 0 || count < answered.length)
    .map((count) => ({
      ...(table
        ? { source: withExamples(task, table.path, table.reply, count), files: {} }
        : fromFile(answered, count)),
      reason: `Shows the ${count} cases most like the input, with their right replies.`,
    }));
  const firstOfKinds = [...new Map(answered.toReversed().map((each) => [each.kind, each])).values()];
  const count = Math.min(Math.max(firstOfKinds.length, fixedCount.least), fixedCount.most);
  const fixed = [...new Set([...firstOfKinds, ...answered])].slice(0, count);
  const [first, ...others] = nearest;
  return [
    first!,
    { ...fromFile(fixed), reason: `Always shows the same ${fixed.length} cases, as varied as can be.` },
    ...others,
  ];
}
