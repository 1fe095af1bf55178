<script lang="ts">
	import type { Snippet } from 'svelte';

	const { children }: { children: Snippet } = $props();
</script>

<main class="stack">
	<p class="row"><img src="/icon.svg" alt="" width="36" height="36" />Paydate</p>
	{@render children()}
</main>

<style>
	main {
		max-width: 860px;
		margin-inline: auto;
		padding: 7vh 24px 40px;
		gap: 28px;
	}
	p {
		font-size: 1.3rem;
		font-weight: 650;
		letter-spacing: -0.02em;
	}
</style>
