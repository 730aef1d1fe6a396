import { expose } from 'comlink';
import { countTokens } from 'gpt-tokenizer/encoding/o200k_base';

/** Text that spells a special token is only text. */
const options = { disallowedSpecial: new Set<string>() };

const count = (texts: string[]): number[] => texts.map((text) => countTokens(text, options));

export type TokenCounter = typeof count;

expose(count);
