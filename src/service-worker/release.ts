/** A file of the built site. */
export interface SiteFile {
  /** From the site's folder. */
  path: string;
  /** The start of its SHA-256, in hex. */
  hash: string;
  bytes: number;
  gzipped: number;
  isPage?: true;
  /** Set if it is fetched only when it is used, or asked for. */
  heavy?: Heavy;
}

export interface Heavy {
  /** The package that it comes from, or `fonts` or `pictures`. */
  part: string;
  /** What it was built from, which stays the same when its path changes. */
  source: string;
}

/** One build of the site. */
export interface Release {
  version: string;
  /** The path of the script that starts it, which each of its pages names. */
  entry: string;
  files: SiteFile[];
}

/** The service worker's answer to a tab that has told its version. */
export interface Greeting {
  release: Release;
  /** The tab's version is one that this release has replaced. */
  isBehind: boolean;
}

export const hashLength = 16;
export const frontPage = 'index.html';

export function totalGzipped(files: readonly SiteFile[]): number {
  return files.reduce((sum, { gzipped }) => sum + gzipped, 0);
}

/** What must be fetched of a new release so that all that works offline now still will. */
export function inherited(next: Release, earlier: readonly Release[], isKept: (file: SiteFile) => boolean): SiteFile[] {
  const kept = earlier.flatMap(({ files }) => files.filter(isKept));
  // A browser keeps only the build of the engine that it runs.
  const isOtherBuild = ({ heavy }: SiteFile): boolean =>
    !!heavy?.part.startsWith('@wllama/') && !kept.some((file) => file.heavy?.part === heavy.part);
  const hasEngine = kept.some(({ heavy }) => heavy?.part.startsWith('@wllama/'));
  const isWanted = (file: SiteFile): boolean => !(hasEngine && isOtherBuild(file));
  if (earlier.some(({ files }) => files.filter(isWanted).every(isKept))) return next.files.filter(isWanted);
  const hadCore = kept.some(({ path }) => path === frontPage);
  const sources = new Set(kept.map(({ heavy }) => heavy && `${heavy.part} ${heavy.source}`));
  return next.files.filter(({ heavy }) => (heavy ? sources.has(`${heavy.part} ${heavy.source}`) : hadCore));
}
