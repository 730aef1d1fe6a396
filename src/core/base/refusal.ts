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

export type Carrier = 'link' | 'archive';

export const mostFiles = 2000;

export function tooManyFiles(carrier: Carrier): Refusal {
  return new Refusal(
    `This ${carrier} holds more than the limit of ${mostFiles.toLocaleString('en')} files.`,
    'too-large',
  );
}
