// What Enhance would change in a prompt, and why.

import { listNames } from '../../core/base/names.ts';
import type { DirectiveNode } from '../../core/syntax/ast.ts';
import { printType } from '../../core/types/print.ts';
import { domains, type Domain } from './domains.ts';
import { kinds, taskKinds, writeConstraint, writeExample, type TaskKind } from './kinds.ts';
import { describeLimit, isMeasured, type Limit } from './length.ts';
import { askForSources, type Analysis } from './reading.ts';
import type { Shape } from './shape.ts';
import { findSteps } from './steps.ts';

export type ChangeId =
  'context' | 'role' | 'material' | 'steps' | 'task' | 'shape' | 'length' | 'citations' | 'example';

export interface Change {
  id: ChangeId;
  title: string;
  /** Plain sentences, with source text between backticks. */
  reason: string;
  /** One that is only offered is not applied until it is chosen. */
  applied: boolean;
}

/** A change, with what it writes. The contract's lines depend on one another, and are left to `write`. */
export interface Planned extends Change {
  lines?: string[];
  /** A line of an earlier enhancement that it takes the place of. */
  replaces?: DirectiveNode;
  limits?: Limit[];
  shape?: Shape;
  /** The input that a reply is to quote. */
  quotes?: string;
}

export interface Findings {
  domain?: Domain;
  /** The words that tell the domain. Absent if the person chose it. */
  domainWords?: string[];
  task?: TaskKind;
  isTaskChosen: boolean;
  /** The person has not switched off the lifting of material. */
  lifts: boolean;
  limits: Limit[];
  shape?: Shape;
}

type Planner = (reading: Analysis, findings: Findings) => Planned | undefined;

const has = ({ all }: Analysis, ...names: string[]): boolean => all.some(({ name }) => names.includes(name));
const lineOf = ({ source }: Analysis, node: DirectiveNode): string => source.slice(node.from, node.end);
const quoteAll = (words: readonly string[]): string => words.map((word) => `“${word}”`).join(', ');
const conditionsOf = ({ all }: Analysis): string[] =>
  all.filter(({ name }) => name === 'require' || name === 'prefer').map(({ args }) => args);

/** Its author has already said how the model is to behave, and general advice might say otherwise. */
function isBriefed(reading: Analysis): boolean {
  const speaksOfRole = reading.sentences.some(({ plain }) =>
    /\b(?:you are|you['’]re|act as) (?:an?|the|my)\b/i.test(plain),
  );
  return reading.isManual || speaksOfRole || has(reading, 'role', 'system', 'extends', 'constraint');
}

/** The context that the file extends. */
export function contextOf(reading: Analysis): { domain: Domain; node: DirectiveNode } | undefined {
  return reading.own.flatMap((node) =>
    domains.flatMap((domain) => (lineOf(reading, node) === `@extends ${domain}` ? { domain, node } : [])),
  )[0];
}

/** The kind of task whose advice the file has. */
export function advisedKind(reading: Analysis): { kind: TaskKind; node: DirectiveNode } | undefined {
  return reading.own.flatMap((node) =>
    taskKinds.flatMap((kind) => (lineOf(reading, node) === writeConstraint(kind) ? { kind, node } : [])),
  )[0];
}

const context: Planner = (reading, { domain, domainWords }) => {
  const present = contextOf(reading);
  if (!domain || present?.domain === domain) return undefined;
  const signs = domainWords?.length ? quoteAll(domainWords.slice(0, 3)) : 'what is pasted';
  return {
    id: 'context',
    title: `Build on the ${domain} context`,
    reason: `${domainWords ? `The domain shows in ${signs}. ` : ''}The context adds a role and the standards of that field.`,
    applied: !domainWords || !isBriefed(reading),
    lines: [`@extends ${domain}`],
    replaces: present?.node,
  };
};

const role: Planner = ({ role }) =>
  role && {
    id: 'role',
    title: 'Make the opening a role',
    reason: 'It says who the model is, which belongs in the system message.',
    applied: true,
  };

const material: Planner = ({ liftable }) => {
  if (!liftable.length) return undefined;
  return {
    id: 'material',
    title: `Make what is pasted ${liftable.length > 1 ? 'into inputs' : 'an input'}`,
    reason: `As ${listNames(
      liftable.map(({ name }) => name),
      'and',
    )}, it is marked off from your instructions and can be swapped. A case keeps what you pasted.`,
    applied: true,
  };
};

const steps: Planner = (reading) => {
  const found = reading.isManual || has(reading, 'step') ? [] : findSteps(reading.sentences);
  if (!found.length) return undefined;
  return {
    id: 'steps',
    title: `Split it into ${found.length} steps`,
    reason: 'It asks several things, and a numbered part is less easily skipped.',
    applied: true,
    lines: found.map((text) => `@step ${text}`),
  };
};

const task: Planner = (reading, { task, isTaskChosen }) => {
  const present = advisedKind(reading);
  if (!task || present?.kind === task) return undefined;
  return {
    id: 'task',
    title: 'Add a constraint for this kind of task',
    reason: `The task is ${kinds[task].label}. “${kinds[task].constraint}”`,
    applied: isTaskChosen || !isBriefed(reading),
    lines: [writeConstraint(task)],
    replaces: present?.node,
  };
};

const shape: Planner = (reading, { shape }) => {
  if (!shape || has(reading, 'output') || conditionsOf(reading).some((test) => test.includes('tables(')))
    return undefined;
  const { form, phrase, type } = shape;
  const check = type
    ? `checked against \`${printType(type)}\`. Look over the types: those that you did not give are guessed from the names`
    : form === 'table'
      ? 'checked for one'
      : `read as ${form.toUpperCase()}, and asked for again if it is not`;
  return {
    id: 'shape',
    title: form === 'table' ? 'Require a table' : `Make the reply ${type ? 'a type' : form.toUpperCase()}`,
    reason: `You ask for it “${phrase}”. The reply will be ${check}.`,
    applied: true,
    shape,
  };
};

/** A count of sentences could contradict such a rule, which may be a template's. */
export function asksForHeadings(reading: Analysis): boolean {
  return conditionsOf(reading).some((test) => test.includes('headings(output)'));
}

/** Those that can be checked on the reply. Of JSON that the prompt asks for in words, only its words can be counted. */
export function checkableLimits(reading: Analysis, findings: Findings): Limit[] {
  if (asksForHeadings(reading)) return findings.limits.filter(({ unit }) => unit === 'word');
  if (isProse(reading, findings)) return findings.limits;
  return has(reading, 'output') ? [] : findings.limits.filter(({ unit }) => unit === 'word');
}

const length: Planner = (reading, findings) => {
  const limits = checkableLimits(reading, findings).filter(({ unit }) => !isMeasured(unit, conditionsOf(reading)));
  if (!limits.length) return undefined;
  const readings = limits.map((limit) => {
    const meaning = describeLimit(limit).toLowerCase();
    if (limit.phrase.toLowerCase() === meaning) return `You ask for “${limit.phrase}”.`;
    return `“${limit.phrase}” ${limit.isRough ? 'is taken as a range:' : 'means'} ${meaning}.`;
  });
  const extent = isProse(reading, findings) ? '' : ' The whole reply is counted, with the names of its fields.';
  return {
    id: 'length',
    title: 'Check the length',
    reason: `${readings.join(' ')}${extent} A reply that misses it is sent back.`,
    applied: true,
    limits,
  };
};

const citations: Planner = (reading, findings) => {
  const { program, own } = reading;
  const liftable = findings.lifts ? reading.liftable : [];
  const { task, domain, shape } = findings;
  const isCited =
    reading.all.some(({ args }) => args.includes('quote(')) ||
    own.some((node) => lineOf(reading, node) === askForSources);
  if (isCited || domain === 'creative' || (task && ['translate', 'rewrite', 'code', 'write'].includes(task)))
    return undefined;

  const quotable = program.inputs.filter(
    ({ name, type, undeclared }) =>
      type.kind === 'document' || (type.kind === 'string' && !undeclared && standsAlone(name, reading.source)),
  );
  const [source] = [...liftable, ...quotable.filter(({ name }) => !/^(?:question|query|request)$/.test(name))];
  const hasRoom =
    !has(reading, 'output', 'require', 'prefer', 'example') &&
    (!shape || (takesEvidence(shape) && !findings.limits.length));
  const base = { id: 'citations', title: 'Ask for citations', applied: false } as const;
  if (source && hasRoom) {
    const reason = `The reply gains \`evidence\`: passages of \`${source.name}\`, each of which is looked up there, so an invented one is caught.`;
    return { ...base, reason, quotes: source.name };
  }
  const isOfFact = /^(?:answer|explain|compare)$/.test(task ?? '') || /^(?:medical|legal|academic)$/.test(domain ?? '');
  if (source || !isOfFact || !isProse(reading, findings)) return undefined;
  const reason = 'The model is asked to name its sources. With no material to look them up in, they are not checked.';
  return { ...base, reason, lines: [askForSources] };
};

const example: Planner = (reading, findings) => {
  const { task } = findings;
  if (!task || has(reading, 'example') || !isProse(reading, findings)) return undefined;
  return {
    id: 'example',
    title: 'Add an example',
    reason: 'A short sample of this kind of task shows the manner. One of your own in its place is better still.',
    applied: false,
    lines: [writeExample(task)],
  };
};

function standsAlone(name: string, source: string): boolean {
  return source.split('\n').some((line) => line.trim() === `{{${name}}}`);
}

/** Whether the reply is text, which has a length. */
function isProse({ program }: Analysis, { shape }: Findings): boolean {
  const { form, type } = program.main.output;
  return type.kind === 'string' && form !== 'code' && (!shape || shape.form === 'table');
}

/** Whether its type is an object, or a list of them, that a field of evidence could join. */
function takesEvidence({ type }: Shape): boolean {
  const object = type?.kind === 'list' ? type.item : type;
  return object?.kind === 'object' && object.fields.every(({ name }) => name !== 'evidence');
}

/** In the order in which they are shown. */
export function planChanges(reading: Analysis, findings: Findings): Planned[] {
  const planners = [material, role, steps, shape, length, context, task, citations, example];
  return planners.flatMap((plan) => plan(reading, findings) ?? []);
}
