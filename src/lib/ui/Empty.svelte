<script lang="ts">
	import type { Snippet } from 'svelte';

	const { title, children }: { title: string; children?: Snippet } = $props();
</script>

<div class="stack tight">
	<strong>{title}</strong>
	{#if children}<p class="quiet">{@render children()}</p>{/if}
</div>

<style>
	div {
		max-width: 520px;
		margin-inline: auto;
		padding: 36px 20px;
		text-align: center;
	}
</style>
