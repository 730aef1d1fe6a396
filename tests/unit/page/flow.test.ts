import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { TaskOutline } from '../../../src/core/compiler/compiled.ts';
import { mermaidOf } from '../../../src/formats/views/mermaid.ts';
import { graphOf } from '../../../src/formats/views/task-graph.ts';
import { predictReuse } from '../../../src/core/records/reuse-prediction.ts';
import type { EventBody, RunEvent, Scope } from '../../../src/core/records/run.ts';
import { shapeOf } from '../../../src/lib/features/flow/geometry.ts';
import { layOut } from '../../../src/lib/features/flow/layout.ts';
import { choicesOf, progressOf, statusOfTask } from '../../../src/lib/features/flow/progress.ts';
import { positionOf } from '../../../src/lib/features/reply/position.ts';
import { runs } from '../../support/sources.ts';

function task(id: string, more: Partial<TaskOutline> = {}): TaskOutline {
  const place = { file: 'main.parl', line: 1, lastLine: 1 };
  return { id, needs: [], next: [], loops: [], tools: [], kind: 'model', ...place, ...more };
}

const pipeline = [
  task('research', { each: 'questions', title: 'Answer each' }),
  task('write', { needs: ['research'] }),
  task('review', { needs: ['write'], next: ['write', 'END'], loops: ['write'] }),
];

describe('Mermaid', () => {
  test('needs, choices and loops each have their arrow', () => {
    expect(mermaidOf(pipeline)).toBe(`flowchart TD
  t1["research<br>Answer each<br>for each of questions"]
  t2["write"]
  t3["review"]
  t4(["END"])
  t1 --> t2
  t2 --> t3
  t3 == again ==> t2
  t3 -.-> t4
`);
  });

  test('tool calls, agents and tasks that never run have their shapes', () => {
    const tasks = [
      task('get', { kind: 'call', tools: ['search_web'] }),
      task('sub', { kind: 'agent', agent: 'a/b.parl', neverRuns: true }),
    ];
    expect(mermaidOf(tasks)).toBe(`flowchart TD
  t1{{"get<br>calls search_web"}}
  t2[["sub<br>never runs<br>runs a/b.parl"]]
  style t2 stroke-dasharray: 4 3
`);
  });

  test('a name or a title is only ever a label', () => {
    expect(mermaidOf([task('end', { title: '"] <b>\n%% `_é_` #35;' })])).toBe(
      'flowchart TD\n  t1["end<br>#34;#93; #60;b#62; #37;#37; #96;#95;é#95;#96; #35;35#59;"]\n',
    );
  });
});

describe('the graph', () => {
  test('leaves out what a file with errors names twice or never defines', () => {
    const { nodes, links } = graphOf([task('a', { next: ['b', 'c'] }), task('b', { needs: ['a', 'd'] }), task('a')]);
    expect(nodes.map(({ id }) => id)).toEqual(['a', 'b']);
    expect(links).toEqual([{ from: 0, to: 1, kind: 'choice' }]);
  });

  test('has the same shape whatever the tasks are called', () => {
    const shape = (first: string) => shapeOf(graphOf([task(first, { title: first }), task('b', { needs: [first] })]));
    expect(shape('a')).toEqual(shape('another'));
  });

  test("keeps a loop's target above, and END below all", () => {
    const { boxes } = layOut(
      shapeOf(
        graphOf([
          task('END'),
          ...pipeline.slice(0, 2),
          task('review', { needs: ['write'], next: ['write'], loops: ['write'] }),
        ]),
      ),
    );
    const [end, ...tops] = boxes.map(({ y }) => y);
    expect([...tops, end]).toEqual([...new Set([...tops, end])].sort((a, b) => a - b));
  });

  test('is laid out within its bounds and with no overlap, whatever its cycles', () => {
    const ids = ['a', 'b', 'c', 'd', 'constructor', '__proto__', 'END'];
    const some = fc.subarray(ids, { maxLength: 3 });
    const links = fc.record({ needs: some, next: some, loops: some });
    fc.assert(
      fc.property(fc.array(links, { minLength: 1, maxLength: ids.length }), (all) => {
        const { boxes, arrows, width, height } = layOut(shapeOf(graphOf(all.map((more, at) => task(ids[at], more)))));
        expect(JSON.stringify(arrows)).not.toContain('NaN');
        for (const a of boxes) {
          expect(a.x >= 0 && a.y >= 0 && a.x + a.width <= width && a.y + a.height <= height).toBe(true);
          const under = boxes.filter(
            (b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height,
          );
          expect(under).toEqual([a]);
        }
      }),
      runs(200),
    );
  });
});

describe('the state of a task', () => {
  const start = { type: 'start', inputs: {} } as const;
  const ok = { type: 'end', status: 'ok' } as const;

  function states(isGoing: boolean, ...steps: [Scope, EventBody][]) {
    const events = steps.map(([scope, body], seq): RunEvent => ({ ...body, scope, seq, ms: seq }));
    const progress = progressOf(events, pipeline, isGoing);
    return [...pipeline.map(({ id }) => statusOfTask(id, progress).text), ...choicesOf('review', progress)];
  }

  test('counts the items that are done, and tells a run that is going from one that was interrupted', () => {
    const steps: [Scope, EventBody][] = [
      [['research'], { ...start, items: 3 }],
      [['research', 0], ok],
      [['research', 1], { type: 'end', status: 'failed' }],
    ];
    expect(states(true, ...steps)).toEqual(['Running, 1 of 3', 'Waiting', 'Waiting']);
    expect(states(false, ...steps)).toEqual(['Stopped, 1 of 3 done', 'Not reached', 'Not reached']);
  });

  test('forgets a choice that another try took back', () => {
    const back: [Scope, EventBody] = [['review'], { ...ok, next: 'write' }];
    expect(states(false, back, [['review'], { ...ok, next: 'END' }]).slice(2)).toEqual(['Done, try 2', 'END']);
  });

  test('tells a round of a loop from another try', () => {
    expect(
      states(
        true,
        [['research'], { ...ok, from: 'earlier' }],
        [['write'], ok],
        [['write'], { ...ok, from: 'person' }],
        [['review'], { ...ok, next: 'write' }],
        [['write'], ok],
        [['write'], ok],
        [['review'], start],
      ),
    ).toEqual(['Kept from earlier', 'Done, round 2, try 2', 'Running, round 2', 'write']);
  });
});

describe('where a run stands', () => {
  const stamped = (...bodies: [Scope, EventBody][]): RunEvent[] =>
    bodies.map(([scope, body], seq) => ({ seq, ms: 0, scope, ...body }));

  test('all that follows a task that has to run is decided later, even if an earlier round gave it a result', () => {
    const tasks = [task('alone'), task('a', { next: ['b'] }), task('b'), task('c', { needs: ['b'] })];
    const kept = { type: 'end', status: 'ok', from: 'earlier' } as const;
    const events = stamped(
      [['alone'], kept],
      [['b'], kept],
      [['c'], kept],
      [['a'], { type: 'end', status: 'stopped' }],
    );
    expect(Object.fromEntries(predictReuse(tasks, events))).toEqual({ alone: 'kept', a: 'runs', b: 'open', c: 'open' });
  });

  test('Copy and paste counts the tasks that ask a model, unless replies decide how many there are', () => {
    const tasks = [task('fetch', { kind: 'call' }), task('plan'), task('research'), task('write')];
    const done = { type: 'end', status: 'ok' } as const;
    const events = stamped(
      [['fetch'], done],
      [['plan'], done],
      [['research'], { type: 'start', inputs: {}, items: 5 }],
    );
    expect(positionOf(['research', 3], tasks, events)).toBe(', 2 of 3, item 4 of 5');
    expect(positionOf(['research', 3], pipeline, events)).toBe(', item 4 of 5');
  });
});
