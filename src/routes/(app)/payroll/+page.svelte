<script lang="ts">
	import { Remote } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Page from '$lib/ui/Page.svelte';
	import CycleTable from './CycleTable.svelte';

	const { api } = getSession();
	const cycles = new Remote(() => api.payroll.cycles.query());
</script>

<Page
	title="Payroll"
	about="Interface is N until the journal is saved, P while it is pending, and Y once it is in the ledger."
>
	<Loaded from={cycles}>
		{#snippet children(all)}
			{@const done = all.filter(({ step }) => step === 'interfaced').reverse()}
			{#if done.length < all.length || all.length === 0}
				<Card flush title="To do">
					<CycleTable cycles={all.filter(({ step }) => step !== 'interfaced')} />
				</Card>
			{/if}
			{#if done.length > 0}<Card flush title="Finished"><CycleTable cycles={done} /></Card>{/if}
		{/snippet}
	</Loaded>
</Page>
