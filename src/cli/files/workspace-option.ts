import { Option } from 'commander';

export function workspaceOption(): Option {
  return new Option(
    '--workspace <folder>',
    "where the prompt may read files (default: the nearest folder with a parlance.json, or the prompt's own)",
  );
}
