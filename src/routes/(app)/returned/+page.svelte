<script lang="ts">
	import { getDevice } from '$lib/local/session.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Empty from '$lib/ui/Empty.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Page from '$lib/ui/Page.svelte';
	import Paged from '$lib/ui/Paged.svelte';
	import Progress from '$lib/ui/Progress.svelte';
	import NotPaidCard from './NotPaidCard.svelte';
	import ReturnedCard from './ReturnedCard.svelte';
	import ReturnedEditCard from './ReturnedEditCard.svelte';

	import ReturnedSignOffCard from './ReturnedSignOffCard.svelte';

	const device = getDevice();
	const returned = $derived(
		[...device.shown.returned].sort((a, b) => a.returnedAt.localeCompare(b.returnedAt))
	);
	const notPaid = $derived(device.shown.entries.filter(({ state }) => state === 'notPaid'));
	let done = $state('');
	const ondone = (message: string): void => void (done = message);
</script>

<Page
	title="Returned and not paid"
	about="None of this takes effect until someone deals with it. The payroll office sees it too."
>
	{#if done}<Notice tone="good">{done}</Notice>{/if}
	{#if device.loading}
		<Progress label="Fetching your records" />
	{:else if device.shown.returnedCount + notPaid.length === 0}
		<Card>
			<Empty title="Nothing is waiting">
				An entry comes here if the server cannot take it, or if a payroll is posted without it.
			</Empty>
		</Card>
	{/if}
	<Paged items={returned} size={20}>
		{#snippet children(rows)}
			{#each rows as one (one.id)}<ReturnedCard returned={one} {ondone} />{/each}
		{/snippet}
	</Paged>
	{#each device.shown.returnedEdits as edit (edit.id)}<ReturnedEditCard
			returned={edit}
			{ondone}
		/>{/each}
	{#each device.shown.returnedSignOffs as one (one.id)}<ReturnedSignOffCard returned={one} />{/each}
	<Paged items={notPaid} size={20}>
		{#snippet children(rows)}
			{#each rows as entry (entry.id)}<NotPaidCard {entry} {ondone} />{/each}
		{/snippet}
	</Paged>
</Page>
