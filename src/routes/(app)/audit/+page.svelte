<script lang="ts">
	import { Remote } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import Card from '$lib/ui/Card.svelte';

	import Loaded from '$lib/ui/Loaded.svelte';
	import Page from '$lib/ui/Page.svelte';
	import AuditTable from './AuditTable.svelte';

	const { api } = getSession();
	/** The last id of each newer page. */
	let passed = $state<string[]>([]);
	const log = new Remote(() => api.audit.read.query({ before: passed.at(-1) ?? null }));
</script>

<Page title="Audit log" about="Who did what, newest first. Nothing here can be changed or removed.">
	<Loaded from={log}>
		{#snippet children({ rows, more })}
			<Card flush>
				<AuditTable {rows} withEmployee />
			</Card>
			<div class="row end">
				<button disabled={passed.length === 0} onclick={() => passed.pop()}>Newer</button>
				<button disabled={!more} onclick={() => passed.push(rows.at(-1)?.id ?? '0')}>Older</button>
			</div>
		{/snippet}
	</Loaded>
</Page>
