import { expect, test } from 'vitest';
import { filesOf } from '../../../src/core/base/files.ts';
import { check } from '../../../src/core/compiler/check.ts';
import { overviewOf } from '../../../src/formats/views/overview.ts';

const files = filesOf(new Map([['house.parl', '@style Plain.\n']]));
const overview = (source: string, focus?: string) =>
  overviewOf(check(source, { path: 'sort-mail.parl', files }), focus);

const sorter = `@extends house
@role You sort mail.
@input letter "As it came"
@input rush = false
@type Item
  from: string
  "reply-by"?: date
  parts: Item[]
@output { queue: "bills" | "other", items: Item[], why: quote(letter) }
@require output.items.length > 0 "Find an item"
@if rush
  @step Read the first line.
@example
  A bill is a bill.
Sort this:
{{letter}}`;

test('the structure has each part, with where it is from and when it applies', () => {
  expect(overview(sorter).structure).toMatchObject({
    Role: [{ text: 'You sort mail.', line: 2 }],
    Objective: [{ text: 'Sort this:\n{{letter}}', line: 15 }],
    Constraints: [{ text: 'Find an item', enforced: 'checked' }],
    Style: [{ text: 'Plain.', file: 'house.parl', line: 1 }],
    Steps: [{ text: 'Read the first line.', remarks: ['if rush'] }],
    Examples: [{ text: 'A bill is a bill.' }],
    Schema: [{ text: expect.stringContaining('\nItem = { from: string, ') }],
  });
});

test('a signature is one line from the types', () => {
  expect(overview('{{question}}').signature).toBe('question: string -> answer: string');
  expect(overview('@output code\nSort a list.').signature).toBe('() -> code: string');
  const tasks = '@input ns: int[]\n@task a\n  @each n in ns\n  @output bool\n  Is {{n}} odd?\n@task b\n  {{a.output}}';
  expect(overview(tasks, 'a').signature).toBe('ns: int[], n: int -> answer: bool');
  expect(overview(tasks, 'b').signature).toBe('ns: int[], a: bool[] -> answer: string');
});

test('the DSPy class has the types as Pydantic models', () => {
  expect(overview(sorter).dspy).toBe(`import datetime
from typing import Literal, Optional

import dspy
import pydantic


class Item(pydantic.BaseModel):
    from_: str = pydantic.Field(alias="from")
    reply_by: Optional[datetime.date] = pydantic.Field(default=None, alias="reply-by")
    parts: list["Item"]


class SortMail(dspy.Signature):
    """You sort mail.

    Sort this:
    \`letter\`

    Constraints:
    - Find an item

    Style:
    - Plain.

    Steps:
    1. Read the first line. (if rush)
    """

    letter: str = dspy.InputField(desc="As it came")
    rush: bool = dspy.InputField(default=False)
    queue: Literal["bills", "other"] = dspy.OutputField()
    items_: list[Item] = dspy.OutputField()
    why: str = dspy.OutputField(desc="Copied exactly from letter")
`);
});

test("the author's text stays text in Python", () => {
  expect(overview('Say """ and C:\\new \u0000 "so"').dspy).toContain(
    String.raw`"""Say \"\"" and C:\\new \u0000 "so\""""`,
  );
});
