// CSV files: of prompts, or of tests, whose `__expected` columns hold assertions.

import Papa from 'papaparse';
import type { JsonObject } from '../../../core/base/json.ts';
import { giveUp } from '../template/typing.ts';

/** Any other word before a colon is part of a text that the reply must equal. */
const types = `agent-rubric answer-relevance bleu classifier i?contains(?:-all|-any)? contains-(?:html|json|sql|xml)
  context-(?:faithfulness|recall|relevance) conversation-relevance cost equals factuality finish-reason g-eval gleu guardrails
  is-(?:html|json|refusal|sql|xml) is-valid-[a-z-]+-call javascript latency levenshtein llm-rubric pi meteor
  model-graded-(?:closedqa|factuality) moderation perplexity(?:-score)? python regex rouge-n ruby similar starts-with tool-call-f1
  skill-used trajectory trace-[a-z-]+ search-rubric webhook word-count fn eval grade`;
const typed = new RegExp(`^(not-)?(${types.split(/\s+/).join('|')})(?:\\(([\\d.]+)\\))?(?::([^]*))?$`);

function assertionOf(cell: string): JsonObject {
  if (/^file:\/\/.*\.([cm]?[jt]s|py)(:|$)/.test(cell)) return { type: 'javascript', value: cell };
  const [, not = '', type, threshold, value] = typed.exec(cell) ?? [];
  if (!type || (value === undefined && /^(fn|eval|grade)$/.test(type))) return { type: 'equals', value: cell };
  const name = type === 'grade' ? 'llm-rubric' : /^(fn|eval)$/.test(type) ? 'javascript' : type;
  return { type: not + name, value: value?.trim() ?? null, threshold: threshold ?? null };
}

function rowsOf(path: string, text: string): string[][] {
  // promptfoo reads commas unless it is told otherwise, and a spreadsheet may have saved any of these.
  const delimiter = [',', ';', '\t'].find((mark) => text.split('\n', 1)[0]!.includes(mark)) ?? ',';
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n', skipEmptyLines: 'greedy' });
  if (errors[0]) giveUp(`row ${(errors[0].row ?? 0) + 1} of \`${path}\` has a quotation mark that is not closed`);
  const uneven = data.findIndex(({ length }) => length !== data[0]!.length);
  if (uneven > 0)
    giveUp(`row ${uneven + 1} of \`${path}\` has ${data[uneven]!.length} cells, and its header ${data[0]!.length}`);
  return data;
}

/** The column `prompt`. A file whose first line has no comma has a prompt on each line. */
export function promptsOfTable(path: string, text: string): string[] {
  const lines = text.split('\n').filter((line) => line.trim());
  if (!lines[0]?.includes(',')) return lines.slice(/^\s*prompt\s*$/i.test(lines[0] ?? '') ? 1 : 0);
  const [header = [], ...rows] = rowsOf(path, text.trim());
  const column = header.findIndex((heading) => heading.trim() === 'prompt');
  return column < 0
    ? giveUp(`\`${path}\` has no column \`prompt\``)
    : rows.flatMap((cells) => cells[column]!.trim() || []);
}

export function testsOfTable(path: string, text: string): JsonObject[] {
  const [header = [], ...rows] = rowsOf(path, text);
  const lower = rows.findIndex((cells) => cells.some((cell) => /^\s*__expected\d*\s*$/i.test(cell)));
  if (lower >= 0) giveUp(`the header of \`${path}\` is in row ${lower + 2}, and must be the first`);
  return rows.map((cells) => {
    const row = header.map((heading, column): [string, string] => [heading.trim(), cells[column]!]);
    const cell = (name: string): string | null => row.find(([heading]) => heading === `__${name}`)?.[1] || null;
    return {
      vars: Object.fromEntries(row.filter(([heading]) => !heading.startsWith('__'))),
      assert: row.flatMap(([heading, value]) =>
        /^__expected/i.test(heading) && value.trim() ? assertionOf(value.trim()) : [],
      ),
      description: cell('description'),
      providerOutput: cell('providerOutput'),
      threshold:
        cell('threshold') ?? row.find(([heading, value]) => heading.startsWith('__config') && value)?.[1] ?? null,
      options: { prefix: cell('prefix'), suffix: cell('suffix') },
    };
  });
}
