import type { ProviderId } from '../../core/base/settings.ts';

export interface ModelInfo {
  id: string;
  /** In tokens. */
  context?: number;
  /** In US dollars for a million tokens. */
  inputPrice?: number;
  outputPrice?: number;
}

const otherKinds =
  /embed|rerank|whisper|transcribe|tts|audio|realtime|-live|image|dall-e|moderation|guard|orpheus|computer-use|turbo-instruct|^(babbage|davinci|sora|ft:.*-$)/;

/** Most lists do not say what a model is for, so this goes by its name. Any name can still be typed. */
export function isChatModel(id: string): boolean {
  return !otherKinds.test(id);
}

export function isFree({ inputPrice, outputPrice }: ModelInfo): boolean {
  return inputPrice === 0 && outputPrice === 0;
}

/** OpenRouter's free models are the way in for someone with no credit. Elsewhere a price of nothing is a trial's. */
export function freeFirst(provider: ProviderId, models: ModelInfo[]): ModelInfo[] {
  return provider === 'openrouter' ? models.toSorted((a, b) => Number(isFree(b)) - Number(isFree(a))) : models;
}
