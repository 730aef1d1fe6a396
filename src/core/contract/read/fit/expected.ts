import { shorten } from '../loose.ts';
import { formatOf, type JsonType, type Option, type Shape } from './shape.ts';

const typeNames: Record<JsonType, string> = {
  null: 'null',
  boolean: 'true or false',
  integer: 'a whole number',
  number: 'a number',
  string: 'text',
  array: 'a list',
  object: 'an object',
};

const formatNames = new Map([
  ['date', 'a date written as YYYY-MM-DD'],
  ['time', 'a time such as 14:30:00Z'],
  ['date-time', 'a date and time such as 2030-01-31T14:30:00Z'],
  ['duration', 'a duration such as PT1H30M'],
  ['email', 'an email address'],
  ['uri', 'a full address such as https://example.com/'],
]);

/** Choices beyond this many are counted, not listed. */
const listed = 30;

/** What a shape asks for, to follow the word "expected". */
export function describeShape(shape: Shape): string {
  const choices = [...new Set(shape.flatMap(choicesOf))];
  if (choices.length <= 1) return choices[0] ?? 'nothing';
  const last = choices.length > listed ? `one of ${choices.length - listed} more` : choices.pop();
  return `${choices.slice(0, listed).join(', ')} or ${last}`;
}

export function describeFormat(format: string): string {
  return formatNames.get(format) ?? `text in the format "${format}"`;
}

function choicesOf(option: Option): string[] {
  if (option.values) return option.values.map((value) => shorten(JSON.stringify(value)));
  const { types } = option;
  if (!types) return ['a JSON value'];
  const format = formatOf(option);
  const fields = [...(option.required.size > 0 ? option.required : option.fields)];
  return types
    .filter((type) => type !== 'integer' || !types.includes('number'))
    .map((type) => {
      if (type === 'string' && format) return describeFormat(format);
      if (type !== 'object' || fields.length === 0) return typeNames[type];
      return `an object with the ${fields.length === 1 ? 'field' : 'fields'} ${fields.slice(0, listed).join(', ')}`;
    });
}
