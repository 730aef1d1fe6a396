/** The person's system. Page and command line hand it in as inputs, so that compiling stays pure. */
export type Machine = { os: string; shell: string };

/** Whether a prompt has both inputs, as the template `shell` and its copies do. */
export function asksForMachine(inputs: readonly { name: string; required: boolean }[]): boolean {
  return ['os', 'shell'].every((wanted) => inputs.some(({ name, required }) => required && name === wanted));
}
