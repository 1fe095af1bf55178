<script lang="ts">
	import type { Snippet } from 'svelte';

	interface Props {
		title?: string;
		about?: string;
		/** No padding, for a table that runs to the edges. */
		flush?: boolean;
		actions?: Snippet;
		children: Snippet;
	}
	const { title, about, flush = false, actions, children }: Props = $props();
	const id = $props.id();
</script>

<section aria-labelledby={title ? id : undefined}>
	{#if title}
		<header class="row apart">
			<div>
				<h2 {id}>{title}</h2>
				{#if about}<p class="quiet small">{about}</p>{/if}
			</div>
			{#if actions}<div class="row no-print">{@render actions()}</div>{/if}
		</header>
	{/if}
	<div class={flush ? 'flush' : 'body stack'}>{@render children()}</div>
</section>

<style>
	section {
		min-width: 0;
		border: 1px solid var(--line);
		border-radius: var(--radius);
		background: var(--surface);
	}
	header {
		padding: 16px 20px 0;
	}
	.body {
		padding: 20px;
	}
	header + .body {
		padding-top: 14px;
	}
	.flush {
		padding: 6px 0 2px;
	}
</style>
