<!-- A recorded request. The record holds no address or header, so these are made again from today's connection. -->
<script lang="ts">
  import { pageHost } from '$lib/state/models/host.ts';
  import { latest } from '$lib/ui/latest.ts';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import { isObject } from '../../../core/base/json.ts';
  import type { RequestEvent } from '../../../core/records/run.ts';
  import type { Call } from '../../../runtime/call/call-types.ts';
  import { isProblem } from '../../../runtime/providers/target.ts';
  import { exactRequest, printRequest } from '../../../runtime/call/exact-request.ts';
  import { shown } from './shown.svelte.ts';

  let { request, supplied }: { request: RequestEvent; supplied: boolean } = $props();

  async function describe({ model, messages, settings, schema: sent, tools: offered }: RequestEvent): Promise<string> {
    const schema = isObject(sent) ? sent : undefined;
    const tools = offered as Call['tools'];
    const made =
      !supplied && isObject(settings) && (await exactRequest({ model, messages, settings, schema, tools }, pageHost()));
    return made && !isProblem(made)
      ? printRequest(made)
      : JSON.stringify({ model, settings, messages, schema, tools }, null, 2);
  }

  $effect(() => {
    shown.request = '';
    latest(
      () => describe(request),
      (text) => (shown.request = text),
    );
  });
</script>

<article aria-label="Exact request"><PlainText text={shown.request} mono /></article>
