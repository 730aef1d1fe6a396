import { notices } from '$lib/state/notices.svelte.ts';
import { propose } from '$lib/state/workspace/proposals.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { compiler } from '$lib/worker/client.ts';
import type { JsonObject } from '../../../core/base/json.ts';

/** Shows the open prompt as it would be on this template, for the person to accept. `why` comes first among the reasons. */
export async function useTemplate(name: string, why?: string): Promise<void> {
  const { workspace } = session;
  const file = workspace.prompt ?? workspace.addFiles([{ path: 'main.parl', text: '' }])[0]!;
  const asked = workspace.sourceOf(file);
  const made = await compiler.ask('adopt', asked, name);
  if (session.workspace !== workspace) return;
  if ('problem' in made) return void notices.show(made.problem);

  const { source, slot, material, renamed, reasons } = made;
  // A form that nobody has typed in follows the first case by itself.
  const value = file.inputs && (material ?? file.inputs[renamed ?? '']);
  const inputs: JsonObject = slot && value !== undefined ? { [slot.name]: value } : {};
  await propose({
    title: `Use the template ${name}`,
    files: [{ path: file.path, after: source, basis: asked.source }],
    reasons: why ? [why, ...reasons] : reasons,
    inputs,
  });
}
