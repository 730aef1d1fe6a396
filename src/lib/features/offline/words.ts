import { isStorageFull } from '$lib/storage/full.ts';
import { WrongFile } from '../../../service-worker/download.ts';
import type { SiteFile } from '../../../service-worker/release.ts';

/** The build decides which parts there are. One that is not named here goes by its package's name. */
const partNames: Record<string, string> = {
  'pdfjs-dist': 'Reading PDFs',
  'gpt-tokenizer': 'Exact token counts',
  '@wllama/wllama': 'The engine for a model on this device',
  '@wllama/wllama-compat': 'The engine for a model on this device',
  fonts: 'Fonts for other alphabets',
  pictures: 'Pictures',
};

export function partOf({ heavy }: SiteFile): string {
  return heavy ? (partNames[heavy.part] ?? heavy.part) : 'Editing, running, examples, lessons and the manual';
}

export function problemOf(error: unknown): string {
  if (error instanceof WrongFile)
    return 'The network sent something other than Parlance’s own files. If the wifi has a login page, sign in. If the site is being updated, wait a moment.';
  if (isStorageFull(error)) return 'This browser has no room left. Free some space on the device.';
  const name = error instanceof Error ? error.name : '';
  if (name === 'SecurityError' || name === 'NotSupportedError')
    return 'The browser refused to keep this site. Its settings may block site data, or the wifi may want you to sign in.';
  return 'The site could not be reached. Check the network.';
}
