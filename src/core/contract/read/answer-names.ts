import { asksFor, formatOf, type Shape } from './fit/shape.ts';

// The nouns under which a bare value is the answer. Any other may mean anything: `Excluded: spam`, `{"retry_after": 30}`.

const general =
  'answer|result|output|value|response|verdict|decision|conclusion|solution|' +
  'réponse|résultat|antwort|ergebnis|respuesta|resultado|resposta|risposta|ответ|答案|结果|答え|回答|結果|정답';
const ofChoices =
  'label|class|classification|category|choice|option|one|fit|match|type|kind|tag|topic|intent|sentiment|mood|tone|' +
  'emotion|priority|urgency|severity|level|status|grade|rating|score|language|department|team|queue|action|' +
  'assessment|prediction|recommendation|catégorie|kategorie|categoría|categoria|категория|类别|分类';
const ofNumbers = 'total|sum|count|number|amount|score|rating|average|price|cost|balance|age|year';
const ofDates = 'date|deadline';
const ofTexts = 'text|content|reply|string|summary|translation|title';

const adjectives =
  'final|correct|right|best|overall|appropriate|most (?:appropriate|fitting|suitable)|predicted|total|due';

/** A part of a pattern for what the answer may be called, such as "final score". `field` is the type's one field. */
export function answerName(shape: Shape, field?: string): string {
  const nouns = shape.flatMap((option) => {
    if (option.values) return ofChoices;
    if (formatOf(option) === 'date') return ofDates;
    return asksFor(option, 'integer') ? ofNumbers : asksFor(option, 'string') ? ofTexts : [];
  });
  if (field !== undefined) nouns.push(field.replace(/[^\p{L}\p{N}]+/gu, '[ _-]'));
  return `(?:(?:${adjectives}) ){0,2}(?:${[general, ...new Set(nouns)].join('|')})`;
}

/** The words of a key such as `finalAnswer` or `final_answer`. */
export function wordsOfKey(key: string): string {
  return key.replace(/(?<=\p{Ll})(?=\p{Lu})|[_-]/gu, ' ').toLowerCase();
}

export function namesAnswer(key: string, shape: Shape): boolean {
  return new RegExp(`^(?:${answerName(shape)}|data)$`, 'u').test(wordsOfKey(key));
}
