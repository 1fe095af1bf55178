<script lang="ts">
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import type { Snippet } from 'svelte';

	let {
		open = $bindable(false),
		summary,
		children
	}: { open?: boolean; summary: Snippet; children: Snippet } = $props();
</script>

<details bind:open>
	<summary><ChevronRight size={16} />{@render summary()}</summary>
	{#if open}<div class="stack">{@render children()}</div>{/if}
</details>

<style>
	details {
		border-top: 1px solid var(--line);
	}
	summary {
		display: flex;
		align-items: center;
		gap: 8px;
		min-height: var(--target);
		padding: 4px 20px 4px 16px;
		list-style: none;
		cursor: pointer;
		outline-offset: -2px;
	}
	summary::-webkit-details-marker {
		display: none;
	}
	summary:hover {
		background: var(--sunken);
	}
	summary > :global(svg) {
		color: var(--quiet);
	}
	details[open] > summary > :global(svg) {
		rotate: 90deg;
	}
	div {
		gap: 12px;
		padding: 4px 20px 16px 40px;
	}
</style>
