// A string for Python's `str.format`, as text and values.

import { excerpt } from '../../../core/base/source.ts';
import { pythonBraces } from '../../../core/syntax/foreign-marks.ts';
import { lineFinder } from '../../views/line-numbers.ts';
import { Operations } from '../template/operations.ts';
import { constantOf, textNode, type Node, type Value } from '../template/nodes.ts';
import type { Reading } from '../template/reading.ts';
import { giveUp, Untranslatable } from '../template/typing.ts';

/** `lineIn` gives the line of the file for one of the string. */
export function translateFormat(text: string, reading: Reading, lineIn = (line: number): number => line): Node[] {
  const lineOf = lineFinder(text);
  const nodes: Node[] = [];
  let [kept, at, line, unnamed] = ['', 0, 1, 0];
  const on = new Operations(reading, 'Python', (message) => reading.notes.once(line, message));
  for (const { 0: written, 1: field, 2: conversion, 3: form, index } of text.matchAll(pythonBraces)) {
    kept += text.slice(at, index);
    at = index + written.length;
    line = lineIn(lineOf(index));
    if (written === '{{' || written === '}}') {
      kept += written[0];
      continue;
    }
    try {
      if (field === undefined) giveUp('is no field, and Python would refuse it');
      if (conversion && conversion !== 's') giveUp("asks for Python's own way to write a value");
      const write = formOf(form);
      const [first, ...keys] = field.split(/[.[]/).map((key) => key.replace(/\]$/, ''));
      const root = reading.input(/^\d*$/.test(first!) ? `value_${first || unnamed++}` : first!);
      const value = keys.reduce(
        (whole, key) => on.item(whole, constantOf(/^\d+$/.test(key) ? Number(key) : key)),
        root,
      );
      const printed = write(on, value);
      // LangChain formats the text of an example once more.
      const constant = printed.constant?.toString().replace(/([{}])\1/g, '$1');
      nodes.push(textNode(kept), constant === undefined ? { kind: 'value', value: printed } : textNode(constant));
      kept = '';
    } catch (thrown) {
      if (!(thrown instanceof Untranslatable)) throw thrown;
      reading.notes.add(line, `\`${excerpt(written)}\` ${thrown.reason}, so it is kept as text.`);
      kept += written;
    }
  }
  return [...nodes, textNode(kept + text.slice(at))];
}

/** What follows a field's colon. */
function formOf(form = ''): (on: Operations, value: Value) => Value {
  if (/^[sd]?$/.test(form)) return (on, value) => on.printed(form === 'd' ? on.of(on.number(value)) : value);
  const [, decimals, style] = /^\.(\d\d?)([f%])$/.exec(form) ?? [];
  if (style)
    return (on, value) => {
      const number = on.number(value);
      return style === 'f'
        ? on.of(on.fixed(number, decimals!))
        : on.loose(`${on.fixed(`${number} * 100`, decimals!)} + "%"`);
    };
  const [, filler = ' ', side, width] =
    /^([^"\\])?([<>])(\d{1,3})$/.exec(form) ?? giveUp('has a format with no counterpart here');
  return (on, value) => on.of(`${on.text(value)}.pad${side === '<' ? 'End' : 'Start'}(${width}, "${filler}")`);
}
