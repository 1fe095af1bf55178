<script lang="ts">
	import { page } from '$app/state';
	import { keysOf } from '$lib/domain/collections';
	import { TABLES } from '$lib/domain/records/tables';
	import Page from '$lib/ui/Page.svelte';
	import Tabs from '$lib/ui/Tabs.svelte';
	import CodeTable from './CodeTable.svelte';
	import PayDates from './PayDates.svelte';

	const names = ['payDates', ...keysOf(TABLES).filter((name) => name !== 'payDates')] as const;
	const table = $derived(
		names.find((name) => TABLES[name].name === page.url.searchParams.get('table')) ?? 'payDates'
	);
</script>

<Page title="Tables">
	<Tabs
		label="Tables"
		tabs={names.map((name) => ({
			href: `?table=${TABLES[name].name}`,
			label: TABLES[name].title,
			current: name === table
		}))}
	/>
	{#key table}
		{#if table === 'payDates'}<PayDates />{:else}<CodeTable {table} />{/if}
	{/key}
</Page>
