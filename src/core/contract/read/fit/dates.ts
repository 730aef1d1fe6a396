const months = 'january february march april may june july august september october november december'.split(' ');

/** Rewrites a date as YYYY-MM-DD if it can mean only one day. `03/04/2025` can mean two. */
export function readDate(written: string): string | undefined {
  if (written.length > 60) return undefined;
  const text = written.trim().toLowerCase();
  const yearFirst = /^(\d{4})[-/.年](\d\d?)[-/.月](\d\d?)日?$/.exec(text);
  if (yearFirst) return iso(yearFirst[1]!, Number(yearFirst[2]), Number(yearFirst[3]));

  const yearLast = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/.exec(text);
  if (yearLast) {
    const low = Math.min(Number(yearLast[1]), Number(yearLast[3]));
    const high = Math.max(Number(yearLast[1]), Number(yearLast[3]));
    return high > 12 || high === low ? iso(yearLast[4]!, low, high) : undefined;
  }

  const named =
    /^(?<day>\d\d?)(?:st|nd|rd|th)?[ -](?:of )?(?<month>[a-z]{3,})\.?,?[ -](?<year>\d{4})$/.exec(text) ??
    /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/.exec(text);
  if (!named) return undefined;
  const { day, month, year } = named.groups!;
  const index = months.findIndex((name) => name.startsWith(month!));
  return index < 0 ? undefined : iso(year!, index + 1, Number(day));
}

function iso(year: string, month: number, day: number): string {
  return `${year}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
}
