// One prompt and the same replies get one verdict, whether it is run, tried as a case, checked in a lesson or called as an agent.

import { expect } from 'vitest';
import { checkWork } from '../../../src/runtime/lessons/check-work.ts';
import { suiteOf, tryAll } from '../cases/rig.ts';
import { filesFrom } from '../lessons/rig.ts';
import { ran, script } from '../tasks/rig.ts';
import { test } from './rig.ts';

const short = '@output string\n@require output.length < 6 "Be short"\n';
const twoSteps = '@task one\n  @output int\n  Count\n@task two\n  Spell {{one.output}}\n';
const branches = `@task one\n  @output bool\n  Count\n  @if output\n    @next two\n  @else\n    @next END\n@task two\n  Spell it\n`;
const list = '@task one\n  @each n in [1, 2]\n  @output int\n  Count {{n}}\n';

/** A prompt, the replies to “Count” and “Spell”, and the result, which is undefined if it fails. */
const samples: [string, string, string[], unknown][] = [
  ['a plain prompt', '@output int\nCount', ['It is 4.'], 4],
  ['a reply of the wrong type', '@output int\nCount', ['Plenty'], undefined],
  ['a reply that breaks a rule', `${short}Count`, ['Several'], undefined],
  ['a reply that a fix mends', `${short}  @fix output.slice(0, 3)\nCount`, ['Several'], 'Sev'],
  ['two tasks', short + twoSteps, ['4', 'four'], 'four'],
  ["a result that breaks the file's rule", short + twoSteps, ['11', 'eleven'], undefined],
  ["a result that the file's fix mends", `${short}  @fix output.slice(0, 3)\n${twoSteps}`, ['11', 'eleven'], 'ele'],
  ['a task with a reply of the wrong type', twoSteps, ['Plenty', 'none'], undefined],
  [
    'a result of the wrong type',
    `@output { n: int }\n${twoSteps}@result { n: two.output.length / 2 }\n`,
    ['3', 'three'],
    undefined,
  ],
  ['a branch that is taken', branches, ['yes', 'Y'], 'Y'],
  ['a list that breaks a rule', `@output int[]\n@require output[0] != output[1] "Differ"\n${list}`, ['7'], undefined],
];

test.for(samples)('%s', async ([, prompt, [counted, spelt], result], { rig }) => {
  const source = `@repairs 0\n${prompt}\n`;
  script(rig, { Count: counted, Spell: spelt });
  const expectation = `  @expect output ${result === undefined ? '!= null' : `== ${JSON.stringify(result)}`}`;
  const given = (name: string, text: string) => `  ${name} = ${JSON.stringify(text)}\n`;
  const supplied = !prompt.includes('@task')
    ? given('output', counted)
    : given('one.output', prompt.includes('@each') ? `[${counted}, ${counted}]` : counted) +
      (spelt ? given('two.output', spelt) : '');

  const run = await ran(rig, source);
  const agent = await ran(rig, '@task outer\n  @agent inner()', {}, { 'inner.parl': source });
  const [asked, sampled] = await tryAll(
    rig,
    suiteOf(`${source}@case Asked\n${expectation}\n@case Supplied\n${supplied}${expectation}`),
  );
  const checks = `@extends solution\n@case Supplied\n${supplied}${expectation}`;
  const lesson = await checkWork(
    filesFrom({ 'solution.parl': source, 'checks.parl': checks }),
    filesFrom({ 'main.parl': source }),
  );

  const passes = result !== undefined;
  const status = passes ? 'passed' : 'failed';
  expect([run.ok, agent.ok, run.output, agent.output]).toEqual([passes, passes, result ?? null, result ?? null]);
  expect([asked.status, sampled.status, lesson.fault ?? lesson.checks[0].verdict]).toEqual([status, status, status]);
});
