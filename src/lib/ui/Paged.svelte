<!-- Draws a long list a page at a time, and all of it for printing. -->
<script lang="ts" generics="Item">
	import { flushSync, type Snippet } from 'svelte';

	const {
		items,
		size = 50,
		children
	}: { items: readonly Item[]; size?: number; children: Snippet<[Item[]]> } = $props();
	let wanted = $state(0);
	let printing = $state(false);
	const last = $derived(Math.max(0, Math.ceil(items.length / size) - 1));
	const page = $derived(Math.min(wanted, last));
	const number = (value: number): string => value.toLocaleString('en-US');
</script>

<svelte:window
	onbeforeprint={() => flushSync(() => (printing = true))}
	onafterprint={() => (printing = false)}
/>

{@render children(printing ? [...items] : items.slice(page * size, (page + 1) * size))}
{#if last > 0}
	<div class="row end no-print">
		<span class="quiet small figure">
			{number(page * size + 1)} to {number(Math.min(items.length, (page + 1) * size))} of {number(
				items.length
			)}
		</span>
		<button class="plain" disabled={page === 0} onclick={() => (wanted = page - 1)}>
			Previous
		</button>
		<button class="plain" disabled={page === last} onclick={() => (wanted = page + 1)}>Next</button>
	</div>
{/if}

<style>
	div {
		padding: 4px 12px;
		border-top: 1px solid var(--line);
	}
</style>
