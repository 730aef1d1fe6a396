import type { Host } from './host.ts';
import { fullModelName } from './providers/table.ts';

/** Who may name the model, strongest first. */
export const modelSources = ['run', 'file', 'default'] as const;
export type ModelSource = (typeof modelSources)[number];

export interface ModelChoice {
  model: string;
  source: ModelSource;
}

export function chooseModel(
  named: Partial<Record<ModelSource, string>>,
  connections: Host['connections'],
): ModelChoice | undefined {
  for (const source of modelSources) {
    const name = named[source];
    if (name) return { model: fullModelName(name, connections), source };
  }
  return undefined;
}

/** The model and then its fallbacks, each once. */
export function modelChain(
  model: string,
  fallbacks: readonly string[] | undefined,
  connections: Host['connections'],
): string[] {
  return [...new Set([model, ...(fallbacks ?? [])].map((name) => fullModelName(name, connections)))];
}
