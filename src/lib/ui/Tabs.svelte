<script lang="ts">
	interface Tab {
		href: string;
		label: string;
		current: boolean;
		count?: number;
	}
	const { label, tabs }: { label: string; tabs: readonly Tab[] } = $props();
</script>

<nav class="no-print" aria-label={label} data-sveltekit-noscroll data-sveltekit-keepfocus>
	{#each tabs as tab (tab.label)}
		<a href={tab.href} aria-current={tab.current ? 'page' : undefined}>
			{tab.label}
			{#if tab.count}<span class="small figure">{tab.count}</span>{/if}
		</a>
	{/each}
</nav>

<style>
	nav {
		display: flex;
		flex-wrap: wrap;
		border-bottom: 1px solid var(--line);
	}
	a {
		display: flex;
		align-items: center;
		gap: 6px;
		min-height: var(--target);
		margin-bottom: -1px;
		padding: 0 11px;
		border-bottom: 2px solid transparent;
		color: var(--quiet);
		font-weight: 550;
		text-decoration: none;
		white-space: nowrap;
	}
	a:hover,
	a[aria-current] {
		color: var(--text);
	}
	a[aria-current] {
		border-color: var(--accent);
	}
	span {
		padding: 0 6px;
		border-radius: 99px;
		background: var(--sunken);
	}
</style>
