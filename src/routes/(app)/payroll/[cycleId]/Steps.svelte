<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import { keysOf } from '$lib/domain/collections';
	import { STEPS, type Step } from '$lib/domain/pay-dates';

	const { step }: { step: Step } = $props();
	const steps = keysOf(STEPS);
</script>

<ol class="no-print" aria-label="Steps">
	{#each steps as one, index (one)}
		{@const reached = index <= steps.indexOf(step)}
		<li class:reached aria-current={one === step ? 'step' : undefined}>
			{#if reached}<Check size={15} />{/if}{STEPS[one]}
		</li>
	{/each}
</ol>

<style>
	ol {
		display: flex;
		gap: 6px;
		padding: 0;
	}
	li {
		display: flex;
		flex: 1;
		align-items: center;
		gap: 4px;
		padding-top: 6px;
		border-top: 4px solid var(--line);
		color: var(--quiet);
		font-size: 0.84rem;
	}
	.reached {
		border-color: var(--accent);
	}
	[aria-current] {
		color: var(--text);
		font-weight: 620;
	}
</style>
