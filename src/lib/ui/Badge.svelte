<script lang="ts" module>
	export type Tone = 'neutral' | 'good' | 'warn' | 'bad';
</script>

<script lang="ts">
	import type { Snippet } from 'svelte';

	const { tone = 'neutral', children }: { tone?: Tone; children: Snippet } = $props();
</script>

<span class={tone}>{@render children()}</span>

<style>
	span {
		display: inline-flex;
		align-items: center;
		gap: 5px;
		padding: 2px 9px;
		border-radius: 99px;
		background: var(--sunken);
		color: var(--text);
		font-size: 0.8rem;
		font-weight: 560;
		white-space: nowrap;
	}
	.good {
		background: var(--accent-soft);
		color: var(--accent-text);
	}
	.warn {
		background: var(--warn-soft);
		color: var(--warn);
	}
	.bad {
		background: var(--bad-soft);
		color: var(--bad);
	}
</style>
