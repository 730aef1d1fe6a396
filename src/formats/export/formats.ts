// What a prompt can be written as. The writers are in `export/`, so that a list of formats does not load them.

interface Format {
  group: string;
  label: string;
  /** Takes the place of `.parl` in the name of a file for it. */
  ending: string;
  language: string;
}

function format(group: string, label: string, ending: string, language: string): Format {
  return { group, label, ending, language };
}

export const exportFormats = {
  typescript: format('For your code', 'TypeScript module', '.ts', 'ts'),
  pydantic: format('For your code', 'Python module', '.py', 'python'),
  schema: format('For your code', 'JSON Schema', '.schema.json', 'json'),
  types: format('For your code', 'TypeScript types', '.types.ts', 'ts'),
  snippet: format('For your code', 'Code that runs it', '.ts', 'ts'),
  curl: format('The request', 'curl', '.sh', 'sh'),
  javascript: format('The request', 'JavaScript', '.mjs', 'js'),
  python: format('The request', 'Python', '.py', 'python'),
  dotprompt: format('For other tools', 'Dotprompt', '.prompt', ''),
  promptfoo: format('For other tools', 'promptfoo', '.promptfooconfig.yaml', 'yaml'),
  yaml: format('The task graph', 'YAML', '.graph.yaml', 'yaml'),
  json: format('The task graph', 'JSON', '.graph.json', 'json'),
  'compact-json': format('The task graph', 'Compact JSON', '.graph.json', 'json'),
  protobuf: format('The task graph', 'Protocol Buffers', '.graph.binpb', ''),
  proto: format('The task graph', 'Its .proto file', '.graph.proto', ''),
};

export type ExportFormat = keyof typeof exportFormats;

/** These take a provider's package to build, which the compiler does not have. */
export type RequestFormat = 'curl' | 'javascript' | 'python';

export function isRequestFormat(format: string): format is RequestFormat {
  return format === 'curl' || format === 'javascript' || format === 'python';
}

export interface Exported {
  text: string;
  /** Of its file, where the prompt's own name would not do. */
  name?: string;
  /** What is saved, where `text` only shows it. */
  bytes?: Uint8Array;
  /** What has to be saved with it. */
  companion?: { ending: string; text: string };
  /** What the format cannot hold of this prompt, with source text between backticks. */
  notes: string[];
}

/** Why there is nothing to write. */
export interface NotExported {
  problem: string;
}
