import { applyEdits } from '../../core/base/diagnostic.ts';
import { appendix } from '../../core/cases/write.ts';
import { check, type CheckOptions } from '../../core/compiler/check.ts';

/** What would make cases of a table. */
export interface TableOffer {
  /** The `@cases` line, with an `@expect` for each column of answers. */
  block: string;
  /** The inputs that it has values for. */
  inputs: string[];
}

/** Tries a table, by its path as the prompt would write it, at the end of that prompt. */
export function tableOffer(source: string, options: CheckOptions, path: string): TableOffer {
  const line = `@cases ${JSON.stringify(path)}`;
  const tried = source + appendix(source, [line]);
  const from = tried.lastIndexOf(line);
  const { diagnostics, cases } = check(tried, options);
  const edits = diagnostics.flatMap((found) =>
    found.code === 'answers-not-read' && found.from > from ? (found.fixes[0]?.edits ?? []) : [],
  );
  const rows = cases.slice(cases.findLastIndex(({ row }) => row?.index === 0));
  const isRead = cases.length > check(source, options).cases.length;
  return {
    block: applyEdits(tried, edits).slice(from).trimEnd(),
    inputs: isRead ? [...new Set(rows.flatMap(({ inputs }) => Object.keys(inputs)))] : [],
  };
}
