import type { JsonObject } from '../base/json.ts';

/** A tool as the compiler and a model are told of it. It is plain data. */
export interface ToolSpec {
  name: string;
  description: string;
  /** JSON Schema of its arguments, which are one object. */
  parameters: JsonObject;
  /** JSON Schema of its result, where that is known. */
  returns?: JsonObject;
  /** `builtin`, `declared` in the prompt, or else the name of the server or of the code that offers it. */
  origin: string;
}

function objectOf(required: JsonObject, optional: JsonObject = {}): JsonObject {
  return {
    type: 'object',
    properties: { ...required, ...optional },
    required: Object.keys(required),
    additionalProperties: false,
  };
}

const text = (description: string): JsonObject => ({ type: 'string', description });
const anyText = { type: 'string' };
const optionalText = { type: ['string', 'null'] };
const texts = { type: 'array', items: anyText };

const builtins = {
  read: {
    description: 'Reads a text file of the workspace.',
    parameters: objectOf({ path: text("From the prompt's folder") }),
    returns: anyText,
  },
  save: {
    description:
      'Proposes a file for the workspace, which the person may accept. A value is written as JSON, or as CSV if the path ends in .csv.',
    parameters: objectOf({ path: text("From the prompt's folder"), content: { description: 'Text, or any value' } }),
    returns: objectOf({ path: anyText, saved: { type: 'boolean' } }),
  },
  fetch: {
    description: 'Gets the text at a public https address.',
    parameters: objectOf({ url: anyText }),
    returns: anyText,
  },
  search_web: {
    description: 'Searches the web, and gives a summary with its sources.',
    parameters: objectOf({ query: anyText }),
    returns: objectOf({
      summary: anyText,
      results: { type: 'array', items: objectOf({ title: anyText, url: anyText }) },
    }),
  },
  retrieve: {
    description:
      "Finds the passages of the workspace's documents that best answer a query, by keywords and by meaning.",
    parameters: objectOf(
      { query: anyText },
      {
        source: { anyOf: [anyText, texts], default: '.', description: "A file or folder, from the prompt's own" },
        top: { type: 'integer', minimum: 1, maximum: 100, default: 5, description: 'How many' },
      },
    ),
    returns: {
      type: 'array',
      items: objectOf({
        text: anyText,
        source: anyText,
        file: optionalText,
        headings: texts,
        place: optionalText,
        line: { type: 'integer' },
        meta: { type: 'object' },
      }),
    },
  },
  calculate: {
    description: 'Works out an expression exactly, such as (2480 / 9300) * 100 or round(2 ** 0.5, 3).',
    parameters: objectOf({ expression: anyText }),
    returns: { type: 'number' },
  },
  ask: {
    description: 'Asks the person a question, and gives their answer.',
    parameters: objectOf({ question: anyText }),
    returns: anyText,
  },
  store: {
    description: 'Keeps a value for later runs, and gives what is now kept.',
    parameters: objectOf(
      { key: anyText, value: {} },
      { append: { type: 'boolean', description: 'Adds it to a list' } },
    ),
  },
  transcribe: {
    description: 'Gives the words of an audio file of the workspace, and the language that they were spoken in.',
    parameters: objectOf(
      { path: text("From the prompt's folder") },
      {
        language: text('Such as de or German. Found if not given'),
        translate: { type: 'boolean', description: 'Into English' },
        timestamps: { type: 'boolean', default: true },
        model: text('A speech model, as provider/id'),
      },
    ),
    returns: objectOf({ text: anyText, language: { type: ['string', 'null'] } }),
  },
  recall: {
    description: 'Gives the value that is kept under a key, or null.',
    parameters: objectOf({ key: anyText }),
  },
};

export type BuiltinToolName = keyof typeof builtins;

export const builtinTools: ToolSpec[] = Object.entries(builtins).map(([name, spec]) => ({
  name,
  origin: 'builtin',
  ...spec,
}));
