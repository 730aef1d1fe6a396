import type { ProviderId } from '../../core/base/settings.ts';

/** A language model of the `ai` package. It is described here so that the library's types need none of that package's. */
export interface GivenModel {
  readonly specificationVersion: string;
  readonly provider: string;
  readonly modelId: string;
  doStream(options: never): PromiseLike<unknown>;
}

/** Its id as a model of `custom`. Whatever it calls itself, it may lead to any server, so it stands for no provider of ours. */
export function givenId({ provider, modelId }: GivenModel): string {
  return `${provider}/${modelId}`;
}

/** Whose schemas it probably takes. Names are such as `google.vertex.chat` and, at a gateway, `anthropic/claude-…`. */
export function familyOf(model: GivenModel): ProviderId {
  return (['anthropic', 'google', 'cohere'] as const).find((name) => givenId(model).includes(name)) ?? 'custom';
}
