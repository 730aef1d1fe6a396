import type { Contract } from '../../contract/contract.ts';
import { knownValue, type Values } from '../../expression/evaluate.ts';
import { isData, type OutputForm } from '../../types/output.ts';
import { toSchema } from '../../types/to-schema.ts';
import type { Program, Task } from '../program.ts';
import type { Assembly } from './assembly.ts';
import { choicesIn } from './inputs.ts';
import { outline } from './outline.ts';
import { Passage } from './passage.ts';
import type { Renderer } from './renderer.ts';

const instructions: Record<OutputForm, string> = {
  text: '',
  markdown: 'Reply in Markdown, with the document only.',
  code: 'Reply with the code only, in one fenced code block.',
  files:
    'Reply with every file in full. For each, write its relative path as a heading, such as "### src/main.py", and then its content in one fenced code block.',
  json: 'Reply with JSON only.',
  yaml: 'Reply with YAML only.',
  typed: 'Reply with JSON only:',
};
const bareText = 'Reply with the text itself: no quotation marks, and no explanation.';

export function contractOf(
  assembly: Assembly,
  { output }: Task,
  program: Program,
  values: Values,
  { engines }: Renderer,
): Contract {
  const { form, type } = output;
  const { types, source, scoped } = program;
  const schema = isData(form) ? toSchema(type, types, choicesIn(program, values)) : undefined;
  // Read by a schema that listed the terms, an alias would fail before it could be corrected.
  const readAs = program.namesTerms ? toSchema(type, types, knownValue(values)) : schema;
  const matcher = program.namesTerms && scoped ? engines.lexicon?.matcher(scoped.vocabulary) : undefined;
  return {
    form,
    type,
    types,
    schema,
    readAs,
    matcher,
    values,
    rules: assembly.rules,
    rubrics: assembly.rubrics,
    instructions: '',
    source,
  };
}

/** Tells the model the form of its reply, and the rules that have a message. */
export function describeContract(
  assembly: Assembly,
  { output }: Task,
  program: Program,
  values: Values,
  renderer: Renderer,
): Passage {
  const { form, type, line } = output;
  const isBareText = form === 'typed' && type.kind === 'string' && !type.note;
  const passage = new Passage().add(isBareText ? bareText : instructions[form], 'added', line);
  if (form === 'typed' && !isBareText) {
    const nameOf = (source: string): string => {
      const name = source.replace(/\.output$/, '');
      return renderer.tags.has(name) ? `<${name}>` : `the ${name}`;
    };
    let previous = line;
    for (const row of outline(type, { ...program, choicesOf: knownValue(values), nameOf })) {
      const remarks = row.remarks.flatMap((remark) => remark.split('\n')).map((remark) => `  // ${remark}`);
      const text = row.code + remarks.join(`\n${' '.repeat(Math.min(row.code.length, 40))}`);
      passage.add('\n', 'added', previous).add(renderer.count(text), 'added', (previous = row.line ?? line));
    }
  }
  for (const onlyWarns of [false, true]) {
    const stated = assembly.rules.filter((rule) => rule.onlyWarns === onlyWarns && rule.message);
    const list = new Passage();
    for (const rule of stated) {
      if (list.isEmpty) list.add(onlyWarns ? 'Where you can:' : 'The reply must meet these rules:', 'added', rule.line);
      list.append(new Passage().add('- ', 'added', rule.line).append(rule.stated), '\n');
    }
    passage.append(list, '\n\n');
  }
  return passage.mark('contract');
}
