/** Limits may rise in a later release, but never fall. `docs/limits.md` lists them for users. */
export const limits = {
  sourceCharacters: 10_000_000,
  diagnostics: 200,
  blockDepth: 64,
  expressionDepth: 200,
  includeDepth: 16,
  includedFiles: 10_000,
  valueDepth: 200,
  steps: 1_000_000,
  outputCharacters: 10_000_000,
  linkBytes: 1_000_000,
  unpackedLinkBytes: 8_000_000,
  tableRows: 100_000,
  repeats: 100,
  repairs: 5,
  retries: 5,
} as const;
