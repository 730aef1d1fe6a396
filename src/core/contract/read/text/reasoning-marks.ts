/** What stands before and after a model's reasoning. Letter case does not count. */
export type Marks = readonly [opening: string, closing: string];

const tags = (...names: string[]): Marks[] => names.map((name) => [`<${name}>`, `</${name}>`]);

/** Marks that models write unasked, and that a server may leave in the text. */
export const modelMarks: Marks[] = [
  ...tags('think', 'thinking', 'thought', 'seed:think', 'mm:think', 'longcat_think'),
  ['[think]', '[/think]'], // Mistral
  ['◁think▷', '◁/think▷'], // Kimi
  ['<|channel>thought', '<channel|>'], // Gemma
  ['<|channel|>analysis<|message|>', '<|channel|>final<|message|>'], // gpt-oss
  ['<|start_thinking|>', '<|end_thinking|>'], // Cohere
  ['<|begin_of_thought|>', '<|end_of_thought|>'], // OpenThinker
  ['<|inner_prefix|>', '<|inner_suffix|>'], // Apertus
  ['[unused16]', '[unused17]'], // Pangu
];

/** These models open with ordinary words, which are a mark only if the closing one follows. */
export const wordedMarks: Marks[] = [
  ['here are my reasoning steps:', '[begin final response]'], // Apriel
  ['here is my thought process:', 'here is my response:'], // Granite
  ["here's my thought process:", "here's my response:"],
];

/** Marks that a prompt may ask for, so a reply with no contract keeps them. */
export const promptedMarks: Marks[] = [
  ...tags('thoughts', 'reasoning', 'reflection', 'scratchpad', 'scratch_pad', 'analysis', 'inner_monologue'),
];

/** The tokens that some of these models put around a turn, or around the answer after their reasoning. */
export const framingTokens =
  /<\|start\|>assistant|<\|(?:end|return|(?:begin|end)_of_solution|(?:start|end)_(?:response|text))\|>|\[end final response\]/;
