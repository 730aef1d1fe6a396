import { listNames } from '../../base/names.ts';
import type { Json } from '../../base/json.ts';
import type { Problem } from '../../base/problem.ts';
import { excerpt } from '../../base/source.ts';
import { ClaimIndex, isSuspect, markOf } from '../../claims/marks.ts';
import { referencesIn, strayFigures } from '../../claims/references.ts';
import type { ClaimsReport } from '../../claims/report.ts';
import { unreferenced } from '../../claims/unreferenced.ts';

/** An answer of any type as text, in which its references can be found. */
export function answerText(value: Json): string {
  return typeof value === 'string' ? value : `\`\`\`json\n${JSON.stringify(value, null, 2)}\n\`\`\``;
}

/** What a reader of the answer should know. None of it fails the answer, whose marks show it in place. */
export function doubtsAbout(answer: Json, report: ClaimsReport): Problem[] {
  const text = answerText(answer);
  const index = new ClaimIndex(report);
  const references = referencesIn(text, index);
  const cited = new Set(references.flatMap(({ target }) => (target ? [target.name] : [])));
  const unmentioned = report.diffs.filter(
    ({ name, sides, diverges }) => diverges && !cited.has(name) && !sides.every((side) => cited.has(side.name)),
  );
  // A quote that is not found and a disagreement have warnings of their own.
  const marked = [
    ...report.claims.filter((claim) => markOf(claim).tone !== 'ok' && claim.standing !== 'unverified'),
    ...report.diffs.filter(isSuspect),
  ];
  const doubts: [code: string, lead: string, about: { name: string }[]][] = [
    [
      'unverified-claim',
      'No document has the words quoted for',
      report.claims.filter(({ standing }) => standing === 'unverified'),
    ],
    [
      'marked-reference',
      'The answer cites what is marked:',
      references.filter(({ target, mark }) => target && mark.tone === 'bad'),
    ],
    ['unknown-reference', 'The answer cites what does not exist:', references.filter(({ target }) => !target)],
    [
      'stray-figure',
      'The answer has figures that its references do not bear out:',
      strayFigures(text, index).map(({ from, to }) => ({ name: text.slice(from, to) })),
    ],
    ['unmentioned-divergence', 'The answer does not cite the disagreement', unmentioned],
  ];
  const listed = doubts.flatMap(([code, lead, about]) =>
    about.length ? { code, message: `${lead} ${listNames([...new Set(about.map(({ name }) => name))])}.` } : [],
  );
  return [
    ...listed,
    ...marked.map((item) => ({ code: 'marked-claim', message: `\`${item.name}\` is marked “${markOf(item).label}”.` })),
    ...unreferenced(text, references).map(({ from, to }) => ({
      code: 'unchecked-sentence',
      message: `This cites no claim, so nothing has checked it: “${excerpt(text.slice(from, to).replace(/\s+/g, ' '), 200)}”`,
    })),
  ];
}
