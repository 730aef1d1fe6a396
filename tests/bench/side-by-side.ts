/** The median milliseconds of each job. They take turns, so that a busy machine slows them alike. */
export function sideBySide(jobs: (() => unknown)[], samples: number, repeats = 1): number[] {
  const times = jobs.map((): number[] => []);
  for (let sample = -2; sample < samples; sample++) {
    for (const [index, job] of jobs.entries()) {
      const start = performance.now();
      for (let repeat = 0; repeat < repeats; repeat++) job();
      if (sample >= 0) times[index]!.push((performance.now() - start) / repeats);
    }
  }
  return times.map((each) => Number(each.sort((a, b) => a - b)[samples >> 1]!.toPrecision(3)));
}
