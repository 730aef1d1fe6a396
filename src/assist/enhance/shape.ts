// "As JSON, with the fields name and age": the form of the reply, as a type.

import { isObject, type Json } from '../../core/base/json.ts';
import {
  anyType,
  boolType,
  intType,
  listOf,
  numberType,
  stringType,
  type Field,
  type Type,
} from '../../core/types/type.ts';
import { isBinding, negation, theReply, wantsCode } from './about-reply.ts';
import { isOfLastPart } from './requests.ts';
import { courtesy, isRequest, type Sentence } from './sentences.ts';

export interface Shape {
  form: 'json' | 'yaml' | 'table';
  /** The author's words. */
  phrase: string;
  /** Known if the fields are named or shown. */
  type?: Type;
}

const mention =
  /(?:\b(?<by>as|in|into|to|with|using) )?(?:(?:only|just|an?|valid|strict|raw|plain|pure|single|markdown) )*\b(?<form>json|yaml|table)\b(?: (?<holder>objects?|arrays?|list|format|form))?(?: only)?/i;
const hands = 'return|output|reply|respond|answer|give|provide|produce|generate';
const handsOver = new RegExp(
  `(?:^|\\band |, )${courtesy}(?:always |only |you (?:must|should) )?(?:${hands})(?: me| back| only)* $`,
  'i',
);
const ofReply = new RegExp(
  `\\b${theReply}\\b(?: (?:must|should|has to|needs to) be)? $|^(?:output |response )?(?:format|output): ?$|(?:^|\\band )${courtesy}(?:always |only |you (?:must|should) )?(?:reply|respond|answer|output)(?: only)? $`,
  'i',
);
const presents = new RegExp(`\\b(?:${hands}|format|extract|put|present|summari[sz]e|classify)\\b`, 'i');
const ofSomethingElse =
  /\b(?:how|why|whether|stored?|saved?|encoded|written|sent|given|provided|arrives?|comes?|is|are|which|that (?:returns?|outputs?)|between|such)\b/i;
const introducesFields =
  /^[,:]? ?\(?(?:of (?:[\w-]+ ){0,3}?[\w-]+(?=,? (?:each|every|with|containing|having|including)\b|:| \()[,:]? \(?)?(?:(?:each|every)(?: \w+)? )?(?:with|containing|having|has|including|using|that (?:has|contains))? ?(?:(?:the|these|following|only|exactly|just|two|three|four|five|six|\d) )*(?<noun>(?:fields?|keys?|properties|attributes)\b)?(?: for| named| called| are)?:? ?/i;
const asksForMany = new RegExp(
  `\\b(?:each|every|all|a list)\\b|^${courtesy}(?:list\\b|\\w+ (?:me )?(?:the )?(?:top )?(?:\\d\\d?|two|three|four|five|six|ten|some|several) (?!words|sentences))`,
  'i',
);
const plural = / (?!(?:words|sentences|its|as|has|was|does|always|news)\b)[a-z]*[^siu\W]s\b/;
/** Words that join or qualify, and so show that a phrase is no field's name. */
const notInName =
  /\b(?:no|not|nothing|etc|other|any|all|it|so|of|for|to|in|as|is|are|on|by|at|if|or|with|from|that|which|each|their|the|please|more|keep|use|make|\w+ case)\b|\b(?:sort|indent|order(?:ed|ing))|^(?:one|two|three|four|five|six|ten) /i;
/** Where nothing says that fields are meant, two words are a field only if they end like one. */
const fieldLike = /^\S+$|[("'`“:]| (?:name|date|number|id|price|code|count|type|address|time|year|title|score)$/i;
const mostFields = 40;

/** With `mustNameReply`, as in a long set of rules, a form counts only if it is said to be the reply's. */
export function findShape(sentences: readonly Sentence[], mustNameReply: boolean): Shape | undefined {
  if (sentences.some(({ plain }) => wantsCode(plain))) return undefined;
  const shapes = sentences.flatMap((_, at) => readShape(sentences, at, mustNameReply) ?? []);
  const [first] = shapes;
  if (shapes.some(({ form }) => form !== first!.form)) return undefined;
  return shapes.find(({ type }) => type) ?? first;
}

function readShape(sentences: readonly Sentence[], at: number, mustNameReply: boolean): Shape | undefined {
  const [sentence, next] = [sentences[at]!, sentences[at + 1]];
  const { plain, text } = sentence;
  for (const match of plain.matchAll(new RegExp(mention, 'gi'))) {
    const { holder = '' } = match.groups!;
    const form = match.groups!.form!.toLowerCase() as Shape['form'];
    const end = match.index + match[0].length;
    const [before, after] = [plain.slice(0, match.index), plain.slice(end)];
    if (!isOfWhole(sentence, before, after)) continue;
    const isSure = mustNameReply
      ? ofReply.test(before) && !isOfLastPart(before)
      : ofReply.test(before) || isAskedFor(match, before, after);
    if (!isSure) continue;

    const phrase = text.slice(match.index, end);
    if (form !== 'json') return { form, phrase };
    const shown = shownType(text.slice(end) + sentence.following);
    const fields =
      namedFields(text.slice(end), sentence.following) ??
      (next && fieldsOfNext(next)) ??
      extracted(text.slice(0, match.index));
    const object: Type | undefined = fields && { kind: 'object', fields };
    const count = howMany(holder, [sentences[at - 1]?.plain ?? '', before], after);
    return { form, phrase, type: shown ?? (object && count && (count === 'many' ? listOf(object) : object)) };
  }
  return undefined;
}

/** Whether the fields are those of one thing or of each of many. Nothing, where the words could mean either. */
function howMany(holder: string, asked: string[], after: string): 'one' | 'many' | undefined {
  if (/^(?:objects|array|list)/i.test(holder) || /\b(?:each|every|per)\b/i.test(after)) return 'many';
  if (asked.some((words) => asksForMany.test(words))) return holder.toLowerCase() === 'object' ? undefined : 'many';
  const isOne = holder.toLowerCase() === 'object' || /\bit $/.test(asked.at(-1)!);
  return isOne || !asked.some((words) => plural.test(words)) ? 'one' : undefined;
}

function isOfWhole(sentence: Sentence, before: string, after: string): boolean {
  const isOther = /^(?:[ -](?:schema|lines|ld|rpc|files?|web|pars\w+|of contents)\b|,? (?:or|vs)\b)/i.test(after);
  const isPart =
    /\b(?:then|also|followed by|includ\w+|at the end)\b/i.test(before) ||
    /\b(?:then|followed by|and explain)\b/i.test(after);
  // "Null if it is missing" is a condition on a field, and not on the form.
  const plain = before + after.replace(/\bnull\b.*|\(.*/i, '');
  return (
    !isOther && !isPart && !negation.test(before.split(/[,;]/).at(-1)!) && isBinding({ ...sentence, plain }, before)
  );
}

/** "List them as JSON" asks for JSON, where "list the types in JSON" asks about it. */
function isAskedFor({ 0: phrase, groups }: RegExpExecArray, before: string, after: string): boolean {
  const by = groups!.by?.toLowerCase();
  if (!before) return /^[.!]?$|^,? (?:please|with)\b/i.test(after) && (!!by || /only$/i.test(phrase));
  if (handsOver.test(before)) return true;
  if (/\b(?:and|then|,) ?(?:return|give|output|format|put|present)(?: me)? (?:it|them|that|the \w+) $/i.test(before))
    return true;
  if ((!isRequest(before) && !/^present /i.test(before)) || ofSomethingElse.test(before)) return false;
  if (by === 'in')
    return presents.test(before) || !!groups!.holder || /^in a /i.test(phrase) || /^,? with /i.test(after);
  return by === 'as' || ((by === 'to' || by === 'into') && /\b(?:convert|turn|put|extract)\b/i.test(before));
}

/** "The fields are a, b and c." */
function fieldsOfNext({ text, following }: Sentence): Field[] | undefined {
  const opening = /^(?:use|include|it (?:should|must) have)? ?(?=(?:the |these |following )*(?:fields|keys)\b)/i.exec(
    text,
  );
  return opening ? namedFields(text.slice(opening[0].length), following) : undefined;
}

/** "Extract the name, date and total from this invoice". */
function extracted(before: string): Field[] | undefined {
  const names =
    /\b(?:extract|pull out|return|give me) (?:the |their |its )(.+?(?:,| and) .+?)(?: (?:from|of|in) .*| and (?:return|give|output) .*)?,? $/i.exec(
      before,
    )?.[1];
  return names ? fieldsOf(splitList(names)) : undefined;
}

function namedFields(rest: string, following: string): Field[] | undefined {
  const opening = introducesFields.exec(rest)!;
  const list = rest.slice(opening[0].length).replace(/[.!?]$/, '');
  if (list) {
    const bare = opening[0].includes('(') ? list.replace(/\)$/, '') : list;
    const parts = splitList(bare.replace(/ (?:fields?|keys?|properties)$/i, ''));
    const isNamed = !!opening.groups!.noun || /^an? .* (?:field|key)$/i.test(bare);
    return isNamed ||
      (parts.length > 1 &&
        /\w|[:(]/.test(opening[0]) &&
        parts.every((part) => fieldLike.test(part.replace(/^(?:the|an?|its|their) /, ''))))
      ? fieldsOf(parts)
      : undefined;
  }
  const items = /^\s*\n((?:[ \t]*(?:[-*•]|\d+[.)]) .*(?:\n|$))+)/.exec(following)?.[1]?.trimEnd().split('\n');
  const isFlat = items?.every((item) => item.search(/\S/) === items[0]!.search(/\S/));
  return isFlat && opening[0].trim().length > 1
    ? fieldsOf(items!.map((item) => item.replace(/^\s*\S+ /, '')))
    : undefined;
}

function splitList(list: string): string[] {
  return list.split(/(?:,? and |, ?)(?![^(]*\))/).map((part) => part.trim());
}

/** All of them or none, since a type that lacked one would have it dropped from the reply. */
function fieldsOf(parts: readonly string[]): Field[] | undefined {
  const fields = parts.flatMap((part) => {
    const [, mark, written, note = ''] =
      /^(?:the |an? (?:short |brief )?|its |their )?(["'`“*]*)([\p{L}_][\p{L}\p{N}_]*(?:[ -][\p{L}\p{N}_]+){0,2}?)["'`”*]*(?: (?:field|key))?(?:(?: ?[:(]| [-–—] ) ?(.*?)\)?)?$/u.exec(
        part,
      ) ?? [];
    if (!written || (!mark && notInName.test(written))) return [];
    const name = mark ? written : written.replaceAll(' ', '_');
    return { name, optional: /\b(?:optional|null|if (?:any|present|known))\b/i.test(note), type: typeOf(name, note) };
  });
  const isWhole = fields.length === parts.length && new Set(fields.map(({ name }) => name)).size === parts.length;
  return isWhole && fields.length <= mostFields ? fields : undefined;
}

const scalars: [RegExp, Type][] = [
  [/^(?:an? )?(?:int|integer|whole number)s?\b/i, intType],
  [/^(?:an? )?(?:number|float|numeric|decimal)s?\b|^(?:from |between )?[\d.]+ ?(?:-|–|to|and) ?[\d.]+$/i, numberType],
  [/^(?:an? )?bool(?:ean)?s?\b|^true(?: or |\/)false/i, boolType],
  [/^(?:an? )?(?:string|text|str)s?\b/i, stringType],
  [/^(?:an? )?(?:object|map|dict)/i, anyType],
];
const numericName = /(?:^|_)(?:age|count|year|price|total|amount|score|rating|quantity|population|confidence)$/;

/** What its note says, or else what its name suggests. */
function typeOf(name: string, note: string): Type {
  const scalar = (text: string): Type | undefined => scalars.find(([pattern]) => pattern.test(text))?.[1];
  const item = /^(?:an? )?(?:list|array)(?: of (.*))?|^(\w+)\[\]/i.exec(note);
  if (item) return listOf(scalar(item[1] ?? item[2] ?? '') ?? anyType);
  const said = scalar(note);
  if (said) return said;

  const choices = note
    .replace(/^(?:one of|either):? /i, '')
    .split(/,? or |, ?| ?[|/] ?/)
    .map((choice) => choice.replace(/^["'`]|["'`]$/g, ''));
  const isChoice =
    /^one of| or |[|/]/i.test(note) &&
    choices.every((choice) => /^(?!null|optional|etc|YYYY|DD)[\p{L}_-]+$/u.test(choice));
  if (isChoice && choices.length > 1)
    return { kind: 'union', options: [...new Set(choices)].map((value) => ({ kind: 'literal', value })) };

  const words = name.replace(/(?<=[a-z])[A-Z]/g, '_$&').toLowerCase();
  if (/^(?:is|has|can|should)_/.test(words)) return boolType;
  if (numericName.test(words)) return numberType;
  return /[^siu]s$/.test(words) && !/(?:series|species|news|days|hours|minutes|seconds|years)$/.test(words)
    ? listOf(stringType)
    : stringType;
}

/** The type of a sample that follows at once: `like {"name": "Ada", "age": 36}`. */
function shownType(following: string): Type | undefined {
  const start = /^[^.{[\n]{0,50}\s*(?:```(?:json)?\s*)?(?=\[\s*\{|\{\s*")/i.exec(following)?.[0];
  if (start === undefined || !/^\W*$|\b(?:like|format|shape|form|structure|follows|example)\b/i.test(start))
    return undefined;
  const text = following.slice(start.length);
  for (const { index } of text.matchAll(/[}\]]/g)) {
    try {
      return sampledType(JSON.parse(text.slice(0, index + 1)) as Json, 0);
    } catch {
      // Not yet the end of it.
    }
  }
  return undefined;
}

function sampledType(value: Json, depth: number): Type {
  if (value === null || depth > 8) return anyType;
  if (Array.isArray(value)) return listOf(value.length ? sampledType(value[0]!, depth + 1) : anyType);
  if (typeof value === 'string')
    return /^(?:int|integer|number|float|bool|boolean)$/.test(value) ? typeOf('', value) : stringType;
  if (!isObject(value)) return typeof value === 'number' ? numberType : boolType;
  const fields = Object.entries(value).map(([name, item]) => ({
    name,
    optional: item === null,
    type: sampledType(item, depth + 1),
  }));
  return fields.length ? { kind: 'object', fields } : anyType;
}
