<!-- In a tab of its own, so that the playground stays beside it. -->
<script lang="ts"></script>

<!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- it is relative to this page, wherever that is served -->
<a href="docs/tutorial/" target="_blank">tutorial</a>
