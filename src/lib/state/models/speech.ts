import { modelsOf } from '../../../runtime/call/choose-model.ts';
import type { Host } from '../../../runtime/host.ts';
import { speechProvider, speechTarget } from '../../../runtime/speech/choice.ts';
import { compilation } from '../compilation.svelte.ts';
import { models } from './models.svelte.ts';

/** The model that would transcribe a recording now, or what it lacks. */
export function speechInUse(
  connections: Host['connections'] = (provider) => models.connection(provider),
): ReturnType<typeof speechTarget> {
  const model = modelsOf(models.options, compilation.result ?? { settings: {}, taskModels: [] })[0];
  return speechTarget({ provider: speechProvider(model, connections) }, connections);
}
