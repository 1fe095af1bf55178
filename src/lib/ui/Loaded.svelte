<script lang="ts" generics="Value">
	import type { Snippet } from 'svelte';
	import type { Remote } from '$lib/local/requests.svelte';
	import Notice from './Notice.svelte';
	import Progress from './Progress.svelte';

	const { from, children }: { from: Remote<Value>; children: Snippet<[Value]> } = $props();
</script>

<svelte:window ononline={() => from.error && from.reload()} />

{#if from.error}
	<Notice tone="bad">
		{from.error}
		{#snippet action()}<button onclick={from.reload}>Try again</button>{/snippet}
	</Notice>
{/if}
{#if from.value !== undefined}
	{@render children(from.value)}
{:else if !from.error}
	<Progress label="Loading" />
{/if}
