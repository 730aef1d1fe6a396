import { route } from '../../src/assist/router/route.ts';
import tuning from '../unit/templates/tuning.yaml?raw';
import unseen from '../unit/templates/unseen.yaml?raw';
import { score } from '../unit/templates/score.ts';
import { sideBySide } from './side-by-side.ts';

const pasted = (line: string): string => line.repeat(Math.ceil(100_000 / line.length));
const own = Array.from({ length: 20 }, (_, template) => ({
  name: `own-${template}`,
  triggers: Array.from({ length: 5 }, (_, trigger) => `Summarise the notes of meeting${template} for team${trigger}`),
}));

export async function run(): Promise<void> {
  const start = performance.now();
  route('Review this');
  console.log(`The first request, which reads the cues and samples: ${Math.round(performance.now() - start)} ms`);

  const sentence = 'since the upgrade our checkout page hangs for some users and I cannot see why';
  const code = `Why does this fail?\n\n${pasted('  const total = items.map((item) => item.price * rate);\n')}`;
  const prose = `Make a post of this:\n\n${pasted('The crane was down for twenty minutes, so the ladle waited. ')}`;
  const jobs = {
    'A sentence': () => route(sentence),
    'With 100 kB of code': () => route(code),
    'With 100 kB of prose': () => route(prose),
    'With 20 templates of your own': () => route(sentence, own),
  };
  const times = sideBySide(Object.values(jobs), 15, 20);
  console.log('Routing a request, median ms (the limit is 2)');
  console.table(Object.fromEntries(Object.keys(jobs).map((name, index) => [name, { ms: times[index] }])));

  console.log('Model-labelled requests that get their template, or rightly none');
  const rows = Object.entries({ unseen, tuning }).map(([name, labelled]) => {
    const { routed, wrong } = score(labelled);
    const rightOf = (zone: string): string =>
      [routed.filter((each) => !wrong.includes(each)), routed]
        .map((list) => list.filter((each) => each.zone === zone).length)
        .join(' of ');
    const zones = ['auto', 'confirm', 'suggest', 'passthrough'].map((zone) => [zone, rightOf(zone)]);
    return [name, { all: `${routed.length - wrong.length} of ${routed.length}`, ...Object.fromEntries(zones) }];
  });
  console.table(Object.fromEntries(rows));
}
