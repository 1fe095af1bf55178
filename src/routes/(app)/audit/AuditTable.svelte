<script lang="ts">
	import type { Outputs } from '$lib/local/api';
	import Empty from '$lib/ui/Empty.svelte';
	import { formatInstant } from '$lib/ui/format';
	import Table from '$lib/ui/Table.svelte';

	const {
		rows,
		withEmployee = false
	}: { rows: Outputs['audit']['read']['rows']; withEmployee?: boolean } = $props();
</script>

{#if rows.length === 0}
	<Empty title={withEmployee ? 'Nothing matches' : 'Nothing has happened yet'} />
{:else}
	<Table label="Changes">
		<thead>
			<tr>
				<th>When and who</th><th>What</th>{#if withEmployee}<th>Employee</th>{/if}
			</tr>
		</thead>
		<tbody>
			{#each rows as row (row.id)}
				<tr>
					<td class="nowrap">
						{row.actorName}
						<div class="quiet small">{formatInstant(row.at)}</div>
					</td>
					<td class="what lines">{row.summary}</td>
					{#if withEmployee}<td class="figure">{row.empNbr ?? ''}</td>{/if}
				</tr>
			{/each}
		</tbody>
	</Table>
{/if}

<style>
	.what {
		width: 100%;
	}
</style>
