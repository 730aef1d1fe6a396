<script lang="ts">
  let { answers = $bindable() }: { answers: string[] } = $props();

  const questions = [
    ['What do you make, sell or look after?', 'loaf, levain, order'],
    ['Who is involved?', 'baker, wholesale customer'],
    ['What happens, and what stages does it go through?', 'bake, bulk ferment'],
    ['Which words do newcomers get wrong?', 'crumb: the inside of a loaf'],
  ];
</script>

<p class="muted">Answer any of these with the words that your team uses. You are asked what each means next.</p>
{#each questions as [question, example], index (index)}
  <label class="labelled">
    {question} <textarea rows="1" dir="auto" placeholder="Such as {example}" bind:value={answers[index]}></textarea>
  </label>
{/each}

<style>
  textarea {
    field-sizing: content;
  }
</style>
