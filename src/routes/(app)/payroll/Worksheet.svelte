<script lang="ts">
	import type { Working } from '$lib/domain/check';

	const { workings }: { workings: readonly Working[] } = $props();
</script>

<ol>
	{#each workings as [words, figure], index (index)}
		<li class:result={words.startsWith('=')}>
			<span>{words}</span><span class="figure">{figure ?? ''}</span>
		</li>
	{/each}
</ol>

<style>
	ol {
		padding: 8px 12px;
		border-radius: var(--radius-small);
		background: var(--sunken);
		font-size: 0.875rem;
	}
	li {
		display: flex;
		align-items: end;
		justify-content: space-between;
		gap: 20px;
		padding-block: 2px;
	}
	.result {
		border-top: 1px solid var(--before);
		font-weight: 600;
	}
</style>
