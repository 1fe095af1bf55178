<script lang="ts">
	import { Remote } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Empty from '$lib/ui/Empty.svelte';
	import { formatInstant } from '$lib/ui/format';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Page from '$lib/ui/Page.svelte';
	import Table from '$lib/ui/Table.svelte';

	const { api } = getSession();
	/** The last id of each newer page. */
	let passed = $state<string[]>([]);
	const log = new Remote(() => api.audit.read.query({ before: passed.at(-1) ?? null }));
</script>

<Page title="Audit log" about="Who did what, newest first. Nothing here can be changed or removed.">
	<Loaded from={log}>
		{#snippet children({ rows, more })}
			<Card flush>
				{#if rows.length === 0}
					<Empty title="Nothing has happened yet" />
				{:else}
					<Table label="Audit log">
						<thead><tr><th>When</th><th>Who</th><th>What</th><th>Employee</th></tr></thead>
						<tbody>
							{#each rows as row (row.id)}
								<tr>
									<td class="quiet figure">{formatInstant(row.at)}</td>
									<td class="nowrap">{row.actorName}</td>
									<td>{row.summary}</td>
									<td class="figure">{row.empNbr ?? ''}</td>
								</tr>
							{/each}
						</tbody>
					</Table>
				{/if}
			</Card>
			<div class="row end">
				<button disabled={passed.length === 0} onclick={() => passed.pop()}>Newer</button>
				<button disabled={!more} onclick={() => passed.push(rows.at(-1)?.id ?? '0')}>Older</button>
			</div>
		{/snippet}
	</Loaded>
</Page>
