import { latest } from '$lib/ui/latest.ts';
import { compiler } from '$lib/worker/client.ts';
import { untrack } from 'svelte';
import { isSourceError } from '../../../core/base/diagnostic.ts';
import type { Compiled } from '../../../core/compiler/compiled.ts';
import {
  isRequestFormat,
  type Exported,
  type ExportFormat,
  type NotExported,
} from '../../../formats/export/formats.ts';
import { exportRequest } from '../../../formats/export/portable-request.ts';
import { chooseModel } from '../../../runtime/call/choose-model.ts';
import { compilation, type CompileJob } from '$lib/state/compilation.svelte.ts';
import { pageHost } from '$lib/state/models/host.ts';
import { models } from '$lib/state/models/models.svelte.ts';
import { promptView } from '$lib/state/prompt-view.svelte.ts';

/** An export may render every case, so not on every keystroke. */
const pauseMs = 150;

async function write(format: ExportFormat, job: CompileJob, compiled: Compiled): Promise<Exported | NotExported> {
  if (compiled.diagnostics.some(isSourceError)) return { problem: "Mend the prompt's errors first." };
  const { model, source } = models.choice ?? {};
  const named = chooseModel(models.options, (compiled.focus ?? compiled).settings)?.model;
  if (isRequestFormat(format)) {
    return exportRequest(format, compiled, named, pageHost(), { profile: models.profile });
  }
  return compiler.ask('export', job, format, {
    inputs: $state.snapshot(job.inputs as object) as CompileJob['inputs'],
    // The snippet runs the file, which then names its own.
    model: format !== 'snippet' ? named : source === 'file' ? undefined : (model ?? 'openai'),
    task: compiled.focus?.id,
    time: new Date().toISOString(),
  });
}

/** The open prompt in the chosen format, kept up to date for as long as the component that made it lives. */
export class LiveExport {
  #latest = $state.raw<{ format: ExportFormat; result: Exported | NotExported }>();

  readonly result = $derived(this.#latest?.format === promptView.format ? this.#latest.result : undefined);
  readonly exported = $derived(this.result && 'text' in this.result ? this.result : undefined);
  /** Of the prompt's file, without its folder and ending. */
  readonly stem = $derived(compilation.job?.path.replace(/^.*\/|\.parl$/gi, '') ?? '');

  constructor() {
    $effect(() => {
      const { format } = promptView;
      const compiled = compilation.result;
      void [models.choice, JSON.stringify(models.preferences)];
      const job = untrack(() => compilation.job);
      if (!job) this.#latest = { format, result: { problem: 'Open a prompt first.' } };
      if (!job || !compiled) return;
      const show = (result: Exported | NotExported): unknown => (this.#latest = { format, result });
      latest(() => write(format, job, compiled), show, {
        onError: (error) => show({ problem: `This could not be written. ${error.message}` }),
        pauseMs: untrack(() => this.result) ? pauseMs : 0,
      });
    });
  }
}
