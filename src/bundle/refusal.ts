/** Why a link or an archive cannot be made or opened, in sentences for the person. */
export class Refusal extends Error {
  override name = 'Refusal';
}

export function megabytes(bytes: number): string {
  return `${bytes / 1_000_000} MB`;
}
