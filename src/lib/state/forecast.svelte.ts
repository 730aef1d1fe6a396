/** What the next run would do with a task: take its result from the last run, run it, or decide once others have run. */
export type Outlook = 'kept' | 'runs' | 'open';

class Forecast {
  /** By task. Undefined while there is no earlier run to take anything from. */
  tasks = $state.raw<ReadonlyMap<string, Outlook>>();

  /** To be called by the component that shows it. */
  watch(): void {}
}

export const forecast = new Forecast();
