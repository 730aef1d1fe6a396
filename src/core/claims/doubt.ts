import type { Claim, Diff } from './report.ts';

/** Marks all that rests on a number or a date that its quotes do not give, so that no guess is shown as worked out. */
export function spreadDoubt(claims: readonly Claim[], diffs: readonly Diff[]): void {
  const causes = new Map(claims.flatMap(({ name, evidence }) => (evidence?.lacks === undefined ? [] : [[name, name]])));
  if (!causes.size) return;
  const users = new Map<string, Claim[]>(claims.map(({ name }) => [name, []]));
  for (const claim of claims) for (const name of claim.restsOn) users.get(name)?.push(claim);
  for (const [name, cause] of causes) {
    for (const user of users.get(name)!) {
      if (user.standing === 'vouched') continue;
      user.doubtedBy ??= cause;
      if (!causes.has(user.name)) causes.set(user.name, cause);
    }
  }
  for (const diff of diffs) diff.doubtedBy = causes.get(diff.sides[0].name) ?? causes.get(diff.sides[1].name);
}
