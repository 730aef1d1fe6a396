import { compiler } from '$lib/worker/client.ts';
import { untrack } from 'svelte';
import type { Diagnostic, Fix } from '../../core/base/diagnostic.ts';
import type { JsonObject } from '../../core/base/json.ts';
import type { Compiled } from '../../core/compiler/compiled.ts';
import type { OpenFile } from './file.svelte.ts';
import { notices } from './notices.svelte.ts';
import { session } from './session.svelte.ts';
import { view } from './view.svelte.ts';

export interface Job {
  source: string;
  path: string;
  inputs: JsonObject;
}

function sameValues(a: JsonObject, b: JsonObject): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** The open prompt, compiled in the worker as it changes. */
class Compilation {
  #latest = $state.raw<{ file: OpenFile; job: Job; result: Compiled }>();
  #started?: { job: Job; done: Promise<void> };

  /** What there is to compile. Undefined in a workspace with no prompt. */
  readonly job = $derived.by((): Job | undefined => {
    const file = session.workspace.prompt;
    return file && { source: file.text, path: file.path, inputs: file.inputs ?? file.caseInputs };
  });

  /** The latest result for the open prompt, which may be a keystroke behind `job`. */
  readonly result = $derived(this.#latest?.file === session.workspace.prompt ? this.#latest?.result : undefined);

  /** An empty file has nothing to mend yet, and is not scolded for it. */
  readonly diagnostics = $derived((this.#latest?.job.source && this.result?.diagnostics) || []);

  /** The index of the case whose inputs the form holds, or -1. */
  readonly caseIndex = $derived(
    this.result?.cases.findIndex(({ inputs }) => sameValues(inputs, this.job?.inputs ?? {})) ?? -1,
  );

  readonly caseCount = $derived(this.result?.cases.length ?? 0);

  /** The offsets in `result` fit the text as it is now. */
  get current(): boolean {
    return this.result !== undefined && this.#latest?.job.source === this.job?.source;
  }

  /** To be called once, by a component that lives as long as the page. */
  watch(): void {
    $effect(() => {
      if (this.job) untrack(() => this.#compile());
    });
  }

  /** The result for the text and inputs as they are now. */
  async settled(): Promise<Compiled | undefined> {
    do await this.#compile();
    while (this.job && this.job !== this.#started?.job);
    return this.#latest?.job === this.job ? this.result : undefined;
  }

  /** Fills the form from the case of that index, or with none empties it. Typed values can be had back. */
  fillForm(index?: number): void {
    const { workspace } = session;
    const file = workspace.prompt;
    const values = index === 0 ? undefined : (this.result?.cases[index ?? -1]?.inputs ?? {});
    if (!file || file.inputs === values) return;
    const typed = this.caseIndex < 0 ? file.inputs : undefined;
    workspace.setInputs(file, values);
    if (!typed || Object.keys(typed).length === 0) return;
    notices.show('The values that you typed were replaced.', {
      action: { label: 'Undo', run: () => workspace.setInputs(file, typed) },
    });
  }

  /** Shows the place of a problem: in the source, or in the input form. */
  async reveal(place: Diagnostic | { line: number; input?: undefined }): Promise<void> {
    if (place.input !== undefined) return view.focusInput(place.input);
    const { workspace } = session;
    if (workspace.prompt && workspace.file !== workspace.prompt) workspace.open(workspace.prompt);
    await view.goTo(place);
  }

  async applyFix(diagnostic: Diagnostic, fix: Fix): Promise<void> {
    await this.reveal(diagnostic);
    // Its offsets would damage any other text than the one that it was made for.
    if (this.current && this.result?.diagnostics.includes(diagnostic)) view.editor?.apply(fix.edits);
  }

  #compile(): Promise<void> | undefined {
    const { job } = this;
    const file = session.workspace.prompt;
    if (job && file && job !== this.#started?.job) this.#started = { job, done: this.#run(file, job) };
    return this.#started?.done;
  }

  async #run(file: OpenFile, job: Job): Promise<void> {
    try {
      const result = await compiler.compile(job);
      if (!result || file !== session.workspace.prompt) return;
      this.#followCase(file, result);
      // A file's first result only tells its case's inputs, and would show them as missing for a moment.
      if (this.result || job.inputs === this.job?.inputs) this.#latest = { file, job, result };
    } catch (error) {
      notices.fail('The compiler could not be started. Reload the page.', error);
    }
  }

  /** Keeps the form filled from the case that it was filled from, while that case is edited. */
  #followCase(file: OpenFile, { cases }: Compiled): void {
    const first = cases[0]?.inputs ?? {};
    if (!sameValues(first, file.caseInputs)) file.caseInputs = first;
    const own = file.inputs;
    if (!own || cases.length !== this.result?.cases.length) return;
    const edited = cases[this.caseIndex];
    if (edited && !cases.some(({ inputs }) => sameValues(inputs, own)))
      session.workspace.setInputs(file, edited.inputs);
  }
}

export const compilation = new Compilation();
