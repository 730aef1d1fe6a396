import { reasonsOf, tallyOf, type FileReport, type Trial } from '../../api/internal/records.ts';

const tags = { failed: 'failure', error: 'error', unchecked: 'skipped', unfinished: 'skipped' };

/** XML 1.0 has no way to write most control characters, not even as references. */
function escaped(text: string): string {
  return text
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[<>&"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function element(name: string, attributes: Record<string, string | number>, children: string[] = []): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(String(value))}"`);
  const open = `<${name}${written.join('')}`;
  return children.length ? `${open}>\n${children.join('\n').replace(/^/gm, '  ')}\n</${name}>` : `${open}/>`;
}

function testCase(trial: Trial, classname: string, repeats: number): string {
  const { title, repeat, status, summary } = trial;
  const reasons = reasonsOf(trial);
  const name = repeats > 1 ? `${title} (repeat ${repeat + 1})` : title;
  const outcome =
    status === 'passed'
      ? []
      : [
          element(
            tags[status],
            { message: reasons[0] ?? (status === 'unchecked' ? 'Ran, not checked.' : 'Not run: it needs a call.') },
            reasons.map(escaped),
          ),
        ];
  return element('testcase', { name, classname, time: summary.latencyMs / 1000 }, outcome);
}

/** A suite for each file and column. */
export function junitOf(reports: readonly FileReport[]): string {
  const suites = reports.flatMap(({ path, plan, trials, error }) => {
    if (error) {
      const compiles = element('testcase', { name: 'compiles', classname: path }, [
        element('failure', { message: error }),
      ]);
      return element('testsuite', { name: path, tests: 1, failures: 1, errors: 0, skipped: 0 }, [compiles]);
    }
    return plan.columns.map(({ label }, index) => {
      const own = trials.filter(({ column }) => column === index);
      const { failed, error, unchecked, unfinished } = tallyOf(own);
      const name = `${path} (${label})`;
      const counts = { tests: own.length, failures: failed, errors: error, skipped: unchecked + unfinished };
      return element(
        'testsuite',
        { name, ...counts },
        own.map((trial) => testCase(trial, name, plan.repeats)),
      );
    });
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('testsuites', { name: 'parlance' }, suites)}\n`;
}
