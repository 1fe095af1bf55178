<script lang="ts">
	import { Remote } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Paged from '$lib/ui/Paged.svelte';
	import AuditTable from '../../audit/AuditTable.svelte';

	const { empNbr }: { empNbr: string } = $props();
	const { api } = getSession();
	const changes = new Remote(() => api.staff.changes.query({ empNbr }));
</script>

<Loaded from={changes}>
	{#snippet children(all)}
		<Card flush title="Who changed what, and when">
			<Paged items={all} size={25}>{#snippet children(rows)}<AuditTable {rows} />{/snippet}</Paged>
		</Card>
	{/snippet}
</Loaded>
