/** Why a link or an archive cannot be made or opened, in sentences for the person. */
export class Refusal extends Error {
  override name = 'Refusal';

  /** `reason` is for a caller that has words of its own for it. */
  constructor(
    message: string,
    readonly reason?: 'too-large' | 'password',
  ) {
    super(message);
  }
}

export function megabytes(bytes: number): string {
  return `${bytes / 1_000_000} MB`;
}
