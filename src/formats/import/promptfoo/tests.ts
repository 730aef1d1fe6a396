// A configuration's tests, each with the values and assertions of `defaultTest`.

import { isObject, type Json, type JsonObject } from '../../../core/base/json.ts';
import { limits } from '../../../core/base/limits.ts';
import { fieldsOf, itemsOf } from '../template/data.ts';
import type { FrontMatter } from '../template/front-matter.ts';
import type { Notes } from '../template/notes.ts';
import { giveUp, Untranslatable } from '../template/typing.ts';
import { assertionsOf, checkOf, describe, type Check } from './assertions.ts';
import { filled, isReference, type References } from './references.ts';
import { testsOfTable } from './table.ts';

export interface Test {
  title?: string;
  vars: JsonObject;
  reply?: string;
  checks: Check[];
  /** What could not be carried over, and so keeps the case from passing. */
  gaps: string[];
}

/** Each changes what is sent, what is checked, or what counts as a pass. */
const unsupported = ['threshold', 'provider', 'providers', 'prompts', 'assertScoringFunction'];
const read = ['description', 'vars', 'assert', 'options', 'providerOutput', ...unsupported];
const harmlessOptions = ['provider', 'disableDefaultAsserts', 'disableVarExpansion', 'runSerially'];

export class TestReader {
  private readonly tests: Test[] = [];
  private line?: number;

  constructor(
    private readonly head: Pick<FrontMatter, 'fields' | 'lineOf'>,
    private readonly references: References,
    private readonly notes: Notes,
  ) {}

  read(): Test[] {
    const { fields, lineOf } = this.head;
    const gaps: string[] = [];
    this.line = lineOf('defaultTest');
    const defaults = fieldsOf(
      this.attempt('`defaultTest`', gaps, () => this.references.resolved(fields.defaultTest ?? null)),
    );
    for (const [index, written] of itemsOf(fields.tests).entries()) {
      this.line = lineOf(`tests.${index}`) ?? lineOf('tests');
      this.addAll(gaps, () => this.listed(written).map((test) => [defaults, test]));
    }
    for (const [index, written] of itemsOf(fields.scenarios).entries()) {
      this.line = lineOf(`scenarios.${index}`) ?? lineOf('scenarios');
      this.addAll(gaps, () =>
        this.listed(written).flatMap(({ config, tests }) => {
          const [shared, own] = [config, tests].map((list) => itemsOf(list ?? {}).flatMap((each) => this.listed(each)));
          if (shared!.length * own!.length > limits.tableRows) giveUp('they are too many');
          return shared!.flatMap((first) => own!.map((second) => [defaults, first, second]));
        }),
      );
    }
    if (!fields.tests && !fields.scenarios && fields.defaultTest) this.add([defaults, {}], gaps);
    return this.tests;
  }

  private attempt<T>(what: string, gaps: string[], work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Untranslatable)) throw thrown;
      const gap = `${what} was not carried over: ${thrown.reason}.`;
      gaps.push(gap);
      this.notes.once(
        this.line,
        `${gap} A case that it belongs to is an error until you replace its \`@expect false\`.`,
      );
      return undefined;
    }
  }

  private addAll(shared: readonly string[], list: () => JsonObject[][]): void {
    const gaps: string[] = [];
    const all = this.attempt('A list of tests', gaps, list);
    if (!all) this.tests.push({ title: 'Tests that were not imported', vars: {}, checks: [], gaps });
    for (const layers of all ?? []) this.add(layers, shared);
  }

  private listed(written: Json): JsonObject[] {
    const { references } = this;
    const source = isObject(written) && typeof written.path === 'string' ? written.path : written;
    const read = (path: string): Json[] =>
      /\.[ct]sv$/i.test(path) ? testsOfTable(path, references.text(path)) : itemsOf(references.data(path));
    const tests =
      typeof source === 'string' ? references.paths(source).flatMap(read) : itemsOf(references.resolved(source));
    if (!tests.length) giveUp('it holds no test');
    return tests.map((test) => (isObject(test) ? test : giveUp('one of its items is no test')));
  }

  /** The first layer is `defaultTest`, and each later one adds to those before it. */
  private add(layers: JsonObject[], shared: readonly string[]): void {
    const { references } = this;
    const gaps = [...shared];
    const test = Object.assign({}, ...layers) as JsonObject;
    const options = Object.fromEntries(
      layers.flatMap((layer) => Object.entries(fieldsOf(layer.options)).filter(([, value]) => value != null)),
    );
    const lacking = [
      ...unsupported.filter((key) => layers.some((layer) => layer[key] != null)),
      ...Object.keys(options).filter((key) => !harmlessOptions.includes(key)),
    ];
    for (const key of lacking) this.attempt(`A test's \`${key}\``, gaps, () => giveUp('a case has no counterpart'));
    for (const key of Object.keys(test).filter((key) => !read.includes(key)))
      this.notes.once(this.line, `A test's \`${key}\` has no counterpart here, and is left out.`);
    if (options.provider) this.notes.once(this.line, 'The model that grades is left out. Name it with `--judge`.');
    const written = layers.slice(options.disableDefaultAsserts ? 1 : 0).flatMap(({ assert }) => itemsOf(assert));
    const assertions = this.attempt('A list of assertions', gaps, () => assertionsOf(written, references)) ?? [];
    const combinations = this.attempt('A value of a test', gaps, () =>
      this.combinations(layers, !options.disableVarExpansion),
    );
    const { description, providerOutput: reply } = test;
    for (const vars of combinations ?? [{}]) {
      const own = [...gaps];
      const checks = assertions.flatMap((assertion) => {
        if (assertion.weight === 0)
          return (this.notes.once(this.line, `${describe(assertion)} has no weight, so it is left out.`), []);
        return this.attempt(describe(assertion), own, () => checkOf(assertion, vars, references)) ?? [];
      });
      this.tests.push({
        title: typeof description === 'string' ? description : undefined,
        reply: reply ? (typeof reply === 'string' ? reply : JSON.stringify(reply)) : undefined,
        vars,
        checks,
        gaps: own,
      });
    }
  }

  /** A list of texts gives a test for each of them. */
  private combinations(layers: JsonObject[], expands: boolean): JsonObject[] {
    const { references } = this;
    const sets = layers
      .flatMap(({ vars }) => itemsOf(vars))
      .flatMap((vars) =>
        typeof vars === 'string'
          ? references.paths(vars).map((path) => references.data(path))
          : [references.resolved(vars)],
      );
    const load = (value: Json): Json[] => {
      if (typeof value === 'string' && value.startsWith('package:')) giveUp('a package is never run');
      if (!isReference(value)) return [typeof value === 'string' ? value.replace(/\n$/, '') : value];
      return references
        .paths(value)
        .map((path) => (/\.ya?ml$/i.test(path) ? JSON.stringify(references.data(path)) : references.text(path).trim()));
    };
    let all: [string, Json][][] = [[]];
    for (const [name, value] of new Map(sets.flatMap((set) => Object.entries(fieldsOf(set))))) {
      const choices =
        expands && Array.isArray(value) && typeof value[0] === 'string' ? value.flatMap(load) : load(value);
      if (all.length * choices.length + this.tests.length > limits.tableRows) giveUp('they give too many tests');
      if (choices.length === 1) for (const pairs of all) pairs.push([name, choices[0]!]);
      else all = all.flatMap((pairs) => choices.map((choice): [string, Json][] => [...pairs, [name, choice]]));
    }
    return all.map((pairs) => {
      const given = Object.fromEntries(pairs);
      return Object.fromEntries(
        pairs.map(([name, value]) => [name, typeof value === 'string' ? filled(value, given) : value]),
      );
    });
  }
}
