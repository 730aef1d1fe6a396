import { compile, enhance } from '../../src/api/index.ts';

/** A fence's language may become a tag, which is in lower case. */
const wordsIn = (text: string) =>
  text.replace(/[`~]{3} *\w+/g, (fence) => fence.toLowerCase()).match(/[\p{L}\p{N}]+/gu) ?? [];
const everything = Object.fromEntries(
  ['context', 'role', 'material', 'steps', 'task', 'shape', 'length', 'citations', 'example'].map((id) => [id, true]),
);

export const changeIds = Object.keys(everything);
export const allOn = { apply: everything };

/** Whether `part` is within `whole`, in its order. Otherwise, the first of its words that is not. */
function firstLost(part: string[], whole: string[]) {
  let at = 0;
  return part.find((word) => (at = whole.indexOf(word, at) + 1) === 0);
}

/** What Enhance promises of any source, judged by the compiler alone. Gives the promise that is broken. */
export function brokenPromise(source: string, choices = {}): string | undefined {
  const enhanced = enhance(source, choices);
  if (enhanced.changes.every(({ applied }) => !applied))
    return enhanced.source === source ? undefined : 'it changed the text, and names no change';

  const names = compile(source).inputs.map(({ name }) => name);
  const after = compile(enhanced.source);
  const error = after.diagnostics.find(({ severity }) => severity === 'error');
  if (error) return `line ${error.line} does not compile: ${error.message}`;
  const warning = after.diagnostics.find(({ code }) => code === 'unused-input');
  if (warning && Object.keys(enhanced.inputs).some((name) => warning.message.includes(`\`${name}\``)))
    return warning.message;
  if (Object.keys(enhanced.inputs).length && JSON.stringify(after.cases[0].inputs) !== JSON.stringify(enhanced.inputs))
    return 'the case does not hold what was pasted';

  const said = (text: string, inputs = {}) =>
    compile(text, { inputs }).messages.map((message) => ({ ...message, words: wordsIn(message.text) }));
  const sent = said(enhanced.source, enhanced.inputs);
  // The author's words keep their order. Only a role moves, to the start, and a fence's language becomes a tag.
  const before = compile(source).ok ? said(source) : [];
  const user = (messages: typeof sent) =>
    messages.filter(({ role }) => role !== 'system').flatMap(({ words }) => words);
  const system = (messages: typeof sent) => messages.find(({ role }) => role === 'system')?.words ?? [];
  const role = enhanced.changes.some(({ id, applied }) => id === 'role' && applied);
  const moved = role ? wordsIn(/^@role (.*)/m.exec(enhanced.source)![1]) : [];
  const kept = user(before);
  const start = role ? kept.findIndex((_, at) => moved.every((word, index) => kept[at + index] === word)) : 0;
  const lost =
    firstLost(kept.toSpliced(start, moved.length), user(sent)) ??
    firstLost(moved, system(sent)) ??
    system(before).find((word) => !system(sent).includes(word));
  if (lost) return `“${lost}” is no longer sent`;
  const gone = names.find((name) => before.length && !after.inputs.some((input) => input.name === name));
  if (gone) return `the input ${gone} is gone`;

  return enhance(enhanced.source, choices).source === enhanced.source ? undefined : 'a second time changes more';
}
