import { expose } from 'comlink';
import { loadHighlighters, toBlocks, type Block } from './blocks.ts';

const api = {
  ready(): void {},
  parse: (text: string): Promise<Block[]> => loadHighlighters(text).then(() => toBlocks(text)),
};

export type MarkdownWorker = typeof api;

expose(api);
