import { nearest, type Problem } from '../../api/internal/base.ts';
import { isProblem, listModels, parseModelName, type Host } from '../../api/internal/runtime.ts';
import { note } from './terminal.ts';

const mostNamed = 12;

/** After a provider has refused a model's name, says which models it has now. */
export async function offerLiveModels(
  model: string | null | undefined,
  error: Problem | undefined,
  host: Host,
): Promise<void> {
  const { provider, id = '' } = parseModelName(model ?? '') ?? {};
  // Azure lists its models, and not the person's deployments of them.
  if (error?.code !== 'unknown-model' || !provider || provider === 'azure') return;
  const found = await listModels(provider, host);
  if (isProblem(found) || found.length === 0) return;
  const ids = found.map((each) => each.id);
  const meant = nearest(id, ids);
  const named = [...new Set([meant ?? [], ids].flat())].slice(0, mostNamed).map((each) => `  ${provider}/${each}`);
  const rest = ids.length > mostNamed ? [`\`parlance models ${provider} --live\` lists all ${ids.length}.`] : [];
  note(['It now offers:', ...named, ...rest].join('\n'));
}
