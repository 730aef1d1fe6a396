<!-- Transcribes the open recording, and saves its words as a document beside it. -->
<script lang="ts">
  import { pageHost } from '$lib/state/models/host.ts';
  import { models } from '$lib/state/models/models.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { speechInUse } from '$lib/state/models/speech.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { filesOf } from '../../../core/base/files.ts';
  import { isProblem } from '../../../runtime/providers/target.ts';
  import { transcriptPath } from './transcript-path.ts';

  let language = $state('');
  let translate = $state(false);
  let failure = $state<{ path: string; message: string }>();
  let going = $state.raw<AbortController>();

  void models.load();
  const { workspace } = $derived(session);
  const target = $derived(speechInUse());

  async function start(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (going) return;
    const into = workspace;
    const { path, content } = into.file!;
    const wanted = { path, language: language.trim(), translate };
    const { signal } = (going = new AbortController());
    failure = undefined;
    try {
      const [{ createContext }, { transcribe }] = await Promise.all([
        import('../../../runtime/context.ts'),
        import('../../../runtime/speech/transcribe.ts'),
      ]);
      const context = createContext({ signal }, pageHost());
      const where = { path, workspace: context.where.workspace.with({ files: filesOf(new Map([[path, content]])) }) };
      const outcome = await transcribe(wanted, { model: models.choice?.model }, { ...context, where });
      if (outcome.status === 'failed') fail(path, outcome.error.message, into.file?.path === path);
      if (outcome.status !== 'ok') return;
      const text = `${outcome.value.text}\n`;
      const [saved] = into.addFiles([{ path: transcriptPath(path, wanted.translate), text }], {
        show: into.file?.path === path,
      });
      notices.show(`The transcript is saved as \`${saved!.path}\`.`);
    } catch (error) {
      notices.fail('It could not be transcribed.', error);
    } finally {
      going = undefined;
    }
  }

  /** The person may have gone on to another file. */
  function fail(path: string, message: string, isInSight: boolean): void {
    if (isInSight) failure = { path, message };
    else notices.show(`\`${path}\` was not transcribed. ${message}`, { tone: 'bad' });
  }
</script>

<form class="stack" aria-label="Transcribe" onsubmit={start}>
  <div class="row">
    <Button kind="primary" type="submit" disabled={!!going}>{going ? 'Transcribing…' : 'Transcribe'}</Button>
    {#if going}<Button kind="link" onclick={() => going?.abort()}>Stop</Button>{/if}
    <label class="row">Language <input class="language" placeholder="Find it" bind:value={language} /></label>
    <label class="row"><input type="checkbox" bind:checked={translate} /> Translate to English</label>
  </div>
  <p class="muted small">
    {#if isProblem(target)}
      No speech model is set up.
    {:else}
      The recording is sent to <code>{target.name}</code> at {new URL(target.baseUrl).host}.
    {/if}
    <Button kind="link" class="small" onclick={() => models.pick()}>
      {isProblem(target) ? 'Choose one' : 'Change'}
    </Button>
  </p>
  {#if failure && failure.path === workspace.file?.path}<Callout tone="bad">
      <CodeText text={failure.message} />
    </Callout>{/if}
</form>

<style>
  form {
    padding: 0 16px 16px;
  }

  div {
    flex-wrap: wrap;
    gap: 8px 16px;
  }

  p {
    overflow-wrap: anywhere;
  }

  .language {
    width: 104px;
  }
</style>
