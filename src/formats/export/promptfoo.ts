import { stringify } from 'yaml';
import { own, type Json, type JsonObject } from '../../core/base/json.ts';
import { listNames } from '../../core/base/names.ts';
import { Reporter } from '../../core/base/reporter.ts';
import type { ModelSettings } from '../../core/base/settings.ts';
import { excerpt } from '../../core/base/source.ts';
import { previewTask } from '../../core/compiler/compile.ts';
import type { Body, Case } from '../../core/compiler/program.ts';
import { prepare } from '../../core/compiler/render.ts';
import { Omissions } from '../../core/compiler/rendering/budget.ts';
import { Renderer } from '../../core/compiler/rendering/renderer.ts';
import { knownValue, type Values } from '../../core/expression/evaluate.ts';
import { Names } from '../../core/expression/scope.ts';
import type { Expression } from '../../core/syntax/ast.ts';
import { typesWithin } from '../../core/types/shared.ts';
import { assertionOf, inertJson, inertText } from './assertions.ts';
import type { Exported } from './formats.ts';
import { leftOut, notesOf, otherTasks, settingsBeyond } from './losses.ts';
import { nunjucks, reservedNames } from './nunjucks.ts';
import { titleOf, type ExportInput } from './subject.ts';
import { templateOf } from './template.ts';

/** What stands before a model's id there. */
const prefixes: Record<string, string> = {
  openai: 'openai:chat',
  anthropic: 'anthropic:messages',
  google: 'google',
  // promptfoo's own provider for Cohere takes no list of messages.
  cohere: 'openai:chat',
  openrouter: 'openrouter',
  fireworks: 'fireworks',
  dashscope: 'alibaba',
  groq: 'groq',
  azure: 'azure:chat',
  ollama: 'ollama:chat',
};

const cohereAddress = 'https://api.cohere.ai/compatibility/v1';

type ConfigKeys = Partial<Record<keyof ModelSettings, string>>;

/** Each provider there takes the settings by the names of its own API. */
const usualKeys: ConfigKeys = {
  temperature: 'temperature',
  topP: 'top_p',
  maxTokens: 'max_tokens',
  stop: 'stop',
  seed: 'seed',
};
const keysByProvider: Record<string, ConfigKeys> = {
  anthropic: { temperature: 'temperature', topP: 'top_p', topK: 'top_k', maxTokens: 'max_tokens' },
  google: {
    temperature: 'temperature',
    topP: 'topP',
    topK: 'topK',
    maxTokens: 'maxOutputTokens',
    stop: 'stopSequences',
  },
  ollama: { ...usualKeys, topK: 'top_k', maxTokens: 'num_predict' },
};

/** promptfoo would fill in a template in this value, or load the file or the package that it names. */
const isLive = (value: Json): boolean => /\{[{%#]|#\}|"(file:\/\/|package:)/.test(JSON.stringify(value));

function providerOf({ model, compiled }: ExportInput): { provider: Json; notes: (string | false)[] } {
  const { settings } = compiled.focus ?? compiled;
  const named = model ?? settings.model ?? '';
  const [name = '', ...id] = named.split('/');
  const prefix = id.length > 0 && own(prefixes, name);
  const keys = own(keysByProvider, name) ?? usualKeys;
  const config = Object.entries(settings).flatMap(([key, value]) => (key in keys ? [[own(keys, key), value]] : []));
  // Otherwise a model's reasoning is put before its reply, and fails the assertions.
  if (prefix) config.push(['showThinking', false]);
  if (prefix && name === 'cohere') config.push(['apiBaseUrl', cohereAddress], ['apiKeyEnvar', 'COHERE_API_KEY']);
  const provider = prefix ? `${prefix}:${id.join('/')}` : 'echo';
  return {
    provider: config.length ? { id: provider, config: Object.fromEntries(config) } : provider,
    notes: [
      !prefix &&
        `${named ? `promptfoo has no name for \`${named}\`` : 'No model is named'}, so the provider is \`echo\`. Put yours in its place.`,
      leftOut('The configuration', [
        ...settingsBeyond(settings, ['model', 'budget', ...Object.keys(keys)]),
        ...(compiled.offered.length ? ['@tool'] : []),
      ]),
    ],
  };
}

/** The assertions of one case. What cannot be written is added to `unwritten`. */
function assertionsOf(subject: ExportInput, test: Case, unwritten: Set<string>): JsonObject[] {
  const { program, environment, task } = subject;
  const { contract } = prepare(program, test.inputs, environment, task && { task });
  if (!contract) return [];
  const isData = !!contract.schema && contract.form !== 'yaml';
  const assertions: JsonObject[] = [];
  const add = (expression: Expression, values: Values): void => {
    const assertion = (isData || !contract.schema) && assertionOf(expression, knownValue(values), isData);
    if (assertion) assertions.push(assertion);
    else unwritten.add(excerpt(program.source.slice(expression.from, expression.to)));
  };
  const judge = (rubric: string): number => assertions.push({ type: 'llm-rubric', value: inertText(rubric) });

  const isBareText = contract.type.kind === 'string';
  if (isData && !isBareText) assertions.push({ type: 'is-json', value: contract.schema! });
  for (const { test, values, onlyWarns } of contract.rules) {
    if (onlyWarns) unwritten.add('@prefer');
    else add(test, values);
  }
  contract.rubrics.forEach(judge);

  const values: Values = new Names(contract.values);
  for (const [name, value] of Object.entries(test.row?.columns ?? {})) values.set(name, value);
  const words = (rubric: Body): string =>
    new Renderer(program.source, environment, new Reporter(), new Omissions()).passage(rubric, values).text;
  for (const { test: expected, rubric, turn, text } of test.expectations) {
    // Of a file with tasks, it is about the result of them all.
    if (turn > 0 || task) unwritten.add(excerpt(text));
    else if (expected) add(expected, values);
    else if (rubric) judge(words(rubric));
  }
  return isBareText ? assertions.map(({ transform, ...rest }) => (void transform, rest)) : assertions;
}

export function asPromptfoo(subject: ExportInput): Exported {
  const { program, environment, compiled, task } = subject;
  const isRefusal = ({ expectations }: Case): boolean => expectations.some(({ test, rubric }) => !test && !rubric);
  const usable = program.cases.filter((test) => !isRefusal(test) && !test.row?.fault);
  const present: Case = {
    title: 'The present inputs',
    line: 1,
    inputs: subject.inputs,
    expectations: [],
    followUps: [],
  };
  const cases = usable.length ? usable : [present];

  const template = templateOf(subject, false);
  const names = template.inputs.map(({ name }) => name);
  const kinds = typesWithin(
    template.inputs.map(({ type }) => type),
    program.types,
  ).map(({ kind }) => kind);
  const obstacles = [
    ...template.fixed,
    ...names.filter((name) => reservedNames.test(name)),
    ...kinds.filter((kind) => /^(document|audio|image)$/.test(kind)),
    ...(compiled.budget ? ['@budget'] : []),
    ...(task ? ['@task'] : []),
  ];

  const valuesOf = ({ inputs }: Case): [string, Json][] =>
    program.inputs.flatMap(({ name, default: usual }) => {
      const value = own(inputs, name) ?? usual;
      return value === undefined ? [] : [[name, value]];
    });
  const encoded = new Set(cases.flatMap(valuesOf).flatMap(([name, value]) => (isLive(value) ? name : [])));
  const decoding = [...encoded].map((name) => `{% set ${name} = (${name} or "null") | load %}`).join('');
  const varsOf = (test: Case): JsonObject => {
    if (!obstacles.length)
      return Object.fromEntries(
        valuesOf(test).map(([name, value]) => [name, encoded.has(name) ? inertJson(value) : value]),
      );
    const { messages } = task
      ? previewTask(program, task, test.inputs, environment)
      : prepare(program, test.inputs, environment).rendering;
    return { messages: inertJson(messages.map(({ role, text }) => ({ role, content: text }))) };
  };
  const messages = template.messages.map(({ role, pieces }) => ({
    role,
    content: (pieces.length > 1 ? decoding : '') + nunjucks(pieces),
  }));

  const unwritten = new Set<string>();
  const { provider, notes } = providerOf(subject);
  const tests = cases.map((test) => {
    const assert = assertionsOf(subject, test, unwritten);
    return {
      description: test.title,
      vars: varsOf(test),
      providerOutput: task ? undefined : test.reply,
      assert: assert.length ? assert : undefined,
    };
  });
  for (const { kind } of typesWithin([(task ?? program.main).output.type], program.types))
    if (kind === 'quote' || kind === 'term') unwritten.add(kind);
  const config = {
    description: titleOf(program),
    // On one line, promptfoo would take it for a path.
    prompts: [obstacles.length ? '{{ messages }}' : JSON.stringify(messages, null, 2)],
    providers: [provider],
    // Otherwise a list would make one test for each of its items.
    defaultTest: { options: { disableVarExpansion: true } },
    tests,
  };
  const skipped = program.cases.filter((test) => !usable.includes(test)).map(({ title }) => title);
  return {
    text: stringify(config, { lineWidth: 0, aliasDuplicateObjects: false }),
    notes: notesOf([
      otherTasks(compiled),
      ...notes,
      obstacles.length > 0 &&
        `Nunjucks cannot hold ${listNames([...new Set(obstacles)], 'or')}, so each test carries its messages ready made.`,
      kinds.includes('image') && 'Images are named in the messages, but not sent.',
      !obstacles.length &&
        encoded.size > 0 &&
        `The values of ${listNames([...encoded], 'and')} are written as JSON, since promptfoo would read some as a template or a file's name.`,
      unwritten.size > 0 && `No assertion checks ${listNames([...unwritten], 'or')}.`,
      cases.some(({ followUps }) => followUps.length) && 'Each test ends with the first reply.',
      skipped.length > 0 &&
        `A case that expects a refusal, or cannot be read, is left out: ${listNames(skipped, 'and')}.`,
      (compiled.focus ?? compiled).output.form !== 'text' &&
        'promptfoo takes the reply as it comes. It forgives no fence around it, and asks for no repair.',
    ]),
  };
}
