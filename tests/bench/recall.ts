// How often the passage that answers a question about this manual is found. Questions and answers are model-labelled.

import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const pages = ['cases', 'lexicon', 'library', 'models', 'replies', 'sharing', 'tasks', 'tools', 'writing'];

/** Each question, with words that stand in its answer. */
const questions: Record<string, Record<string, string>> = {
  "in the manual's words": {
    'Is a pinned run pruned?': 'it is never pruned',
    'How many rounds may a loop have?': '3 unless set',
    'What does Step through do?': 'pauses after each task. Go on',
    'Can I download the graph as Mermaid?': 'SVG or Mermaid',
    'Which separators may a table of cases use?': 'semicolons, tabs and bars',
    'What is the Wilson interval beside the pass rate?': "Wilson's 95% interval",
    'junit flag': '`--junit [FILE]`',
    'What is cut first when a prompt is over its budget?': 'examples, last first',
    'May a $ref leave its schema file?': 'must stay within the file',
    'When does a domain of the lexicon apply?': 'A file extension alone',
    'Which CORS headers must an MCP server allow?': 'Access-Control-Allow-Headers',
    'What happens when a hook throws?': 'hook-failed',
    passEnv: 'those in `passEnv`',
    'How many redirects does fetch follow?': 'up to five',
    'What is a sample reply in a case?': 'Supplies a sample reply',
  },
  'in other words': {
    'How do I stop an old result from being deleted automatically?': 'it is never pruned',
    'Can I keep chatting after the first answer?': 'Type under a reply',
    'How do I see the differences between two attempts?': 'Tick two runs',
    'My pipeline crashed halfway. Must I pay for everything again?': 'repeats no finished task',
    'Is there a diagram of my workflow?': 'draws your tasks as you type',
    'How do I mock a function in a test?': 'stands in for a tool',
    'Can my test data come from an Excel spreadsheet?': 'makes a case of each row',
    'How do I split the test suite over several CI machines?': 'every Nth case',
    'How do I inherit from a base prompt?': 'into a template, and extend it',
    'What gets dropped if my text is too long?': 'examples, last first',
    'How do I give our jargon to Copilot?': "assistant's instructions file",
    'How should I format a glossary?': 'a glossary may have',
    'Can the model google something?': "provider's own search tool",
    'How do I stop being asked for permission every time?': 'Always allow here',
    'Can I intercept a request before it goes out?': '`beforeSend`',
  },
};

export async function run(): Promise<void> {
  // The built library, as the providers' packages are loaded on demand.
  const library = createRequire(import.meta.url)(resolve('dist/index.js'));
  const files = Object.fromEntries(pages.map((page) => [`${page}.md`, readFileSync(`docs/${page}.md`, 'utf8')]));
  const flat = (text: string): string => text.replace(/\s+/g, ' ');
  async function retrieve(question: string, embeddingModel: string): Promise<{ text: string }[]> {
    const source = '@input question\n@task find\n  @call retrieve(query = question, top = 5)';
    const result = await library.run(source, {
      files,
      inputs: { question },
      embeddingModel,
      approve: async () => true,
    });
    ok(result.ok, result.error?.message);
    return result.output;
  }

  console.log('Answers found first, and among the first five. Set PARLANCE_EMBEDDING_MODEL to try a model too.');
  const rows: Record<string, Record<string, string>> = {};
  for (const model of new Set(['none', process.env.PARLANCE_EMBEDDING_MODEL ?? 'none'])) {
    for (const [kind, labelled] of Object.entries(questions)) {
      const places: number[] = [];
      for (const [question, words] of Object.entries(labelled)) {
        // The manual changes, and a question that it no longer answers is left out.
        if (!Object.values(files).some((text) => flat(text).includes(words))) continue;
        places.push((await retrieve(question, model)).findIndex(({ text }) => flat(text).includes(words)));
      }
      const [first, found] = [places.filter((at) => at === 0), places.filter((at) => at >= 0)];
      (rows[model] ??= {})[kind] = `${first.length} and ${found.length} of ${places.length}`;
    }
  }
  console.table(rows);
}
