import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'smol-toml';
import { compile, importSource } from '../../src/api/index.ts';

const savings: Record<string, (text: string) => string> = {
  'with CRLF and a BOM': (text) => `\uFEFF${text.replace(/\r?\n/g, '\r\n')}`,
  'with no last line end': (text) => text.trimEnd(),
};

function filesIn(folder: string): Record<string, string> {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [path.slice(folder.length + 1), readFileSync(path, 'utf8')]));
}

function faultsOf(format: string, name: string, text: string, wanted: string[], files = {}): string[] {
  const imported = importSource(text, name, files);
  const { diagnostics, messages } = compile(imported.source, { files: imported.files });
  const sent = messages.map((message) => message.text).join('\n');
  return [
    ...[name, ''].flatMap((as) => (importSource(text, as, files).format === format ? [] : `not told as "${as}"`)),
    ...diagnostics.flatMap(({ severity, message }) => (severity === 'error' ? message : [])),
    ...wanted.flatMap((piece) => (sent.includes(piece) ? [] : `does not send "${piece}"`)),
    ...Object.entries(savings).flatMap(([how, save]) =>
      importSource(save(text), name, files).source === imported.source ? [] : `differs ${how}`,
    ),
  ].map((fault) => `${name}: ${fault}`);
}

/** Real CQL, promptc and llmcc files compile and send their words, and no real prompt is taken for another format. */
export function run(corpus: string) {
  const [cql, promptc, llmcc, prompts] = ['cql', 'promptc', 'llmcc', 'prompts'].map((name) =>
    filesIn(join(corpus, name)),
  );
  const named = (files: Record<string, string>, ending: string) =>
    Object.entries(files).filter(([name]) => name.endsWith(ending));
  const expected = JSON.parse(cql['expected.json']);
  const results = [
    ...named(cql, '.llm').map(([name, text]) => faultsOf('cql', name, text, expected[name].mustContain)),
    ...named(promptc, '.toml').map(([name, text]) => {
      const { prompt, quality_gates: gates, anti_patterns: avoided } = parse(text) as Record<string, object>;
      const texts = [prompt, gates, avoided].flatMap((part) => Object.values(part ?? {}).flat());
      return faultsOf(
        'promptc',
        name,
        text,
        texts.flatMap((each) => each.split('\n')),
      );
    }),
    ...named(llmcc, '.contract.txt').map(([name, text]) =>
      faultsOf('llmcc', name.replace('.contract.txt', '.ts'), text, [/intent: (.*)/.exec(text)![1]], llmcc),
    ),
    ...named(prompts, '.txt').map(([name, text]) => {
      const { format } = importSource(text, name);
      return format === 'text' || format === 'parlance' ? [] : [`${name} is taken for ${format}`];
    }),
  ];
  const passed = results.filter((faults) => !faults.length).length;
  return { name: 'import', passed, total: results.length, failures: results.flat() };
}
