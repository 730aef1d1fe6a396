import { expect, test } from 'vitest';
import { applyEdits } from '../../../src/core/base/diagnostic.ts';
import { checkCase } from '../../../src/core/cases/check-case.ts';
import { opened } from './rig.ts';

const sorter = '@output { why: string, evidence: quote(note), room: "hall" | "attic", urgent: bool }';
const sourceOf = (output: string, block = '') => `@input note\n${output}\nSort {{note}}\n@cases "t.csv"${block}\n`;
const diagnosticsOf = (source: string, table: string) => opened(source, { 't.csv': table }).program.diagnostics;

test.for([
  [sorter, 'expected', 'attic', 'output.room == expected'],
  [sorter, 'expected', 'yes', 'output.urgent == expected'],
  [sorter, 'Expected room', 'Attic', 'output.room == expected_room'],
  [sorter, 'expectedWhy', 'damp', 'output.why == expectedWhy'],
  [sorter, 'room_gold', 'hall', 'output.room == room_gold'],
  [sorter, 'Ground truth', 'hall', 'output.room == ground_truth'],
  [sorter, 'room', 'hall', 'output.room == room'],
  [sorter, 'label', 'hall', 'output.room == label'],
  ['@output { n: int }', 'expected_output', '"{""n"": 2}"', 'output == expected_output'],
  ['@output "hall" | "attic"', '__expected', 'hall', 'output == __expected'],
  ['@output int', '__expected2', '4', 'output == __expected2'],
  ['', 'Answer', '4', 'output.trim() == Answer'],
])('under %j, the column %j with %j is an error, which `@expect %s` mends', ([output, heading, cell, condition]) => {
  const [source, table] = [sourceOf(output), `note,${heading}\nA leak,${cell}`];
  const [found, ...others] = diagnosticsOf(source, table);
  expect([found, others]).toMatchObject([{ severity: 'error', code: 'answers-not-read' }, []]);
  const mended = applyEdits(source, found.fixes[0].edits);
  expect(mended).toBe(sourceOf(output, `\n  @expect ${condition}`));
  expect(diagnosticsOf(mended, table)).toEqual([]);
});

test('the mended table tells a wrong reply from a right one', () => {
  const source = sourceOf('@output "hall" | "attic"');
  const table = { 't.csv': 'note,output,expected\nA leak,attic,attic\nA draught,attic,hall' };
  const { program } = opened(applyEdits(source, opened(source, table).program.diagnostics[0].fixes[0].edits), table);
  expect(program.cases.map((each) => checkCase(program, each).status)).toEqual(['passed', 'failed']);
});

test.for([
  ['expected', '\n    @expect output.why.length > 3', ['answers-not-read']],
  ['expected_urgent', '\n  @expect output.room == "hall"', ['answers-not-read']],
  ['expected_cost', '\n  @expect output.room == "hall"', ['column-not-used']],
  ['label', '\n  @expect output.room == "hall"', []],
  ['expected', '\n  @judge It agrees with {{expected}}.', []],
  ['expected', '\n  @expect note.length < 99', ['column-not-used']],
  ['unexpected', '', []],
  ['gold_price', '', []],
])('the column %j beside %j gives %j', ([heading, block, codes]) => {
  const [source, table] = [sourceOf(sorter, block as string), `note,${heading}\nA leak,true`];
  const found = diagnosticsOf(source, table);
  expect(found.map(({ code }) => code)).toEqual(codes);
  if (found[0]?.fixes[0]) expect(diagnosticsOf(applyEdits(source, found[0].fixes[0].edits), table)).toEqual([]);
});
