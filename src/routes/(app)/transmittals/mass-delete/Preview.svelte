<script lang="ts">
	import type { Entry } from '$lib/domain/transmittals/entry';
	import { count } from '$lib/domain/words';
	import type { Outputs } from '$lib/local/api';
	import type { ShownEntry } from '$lib/local/entries';
	import { getDevice } from '$lib/local/session.svelte';
	import Confirm from '$lib/ui/Confirm.svelte';
	import Paged from '$lib/ui/Paged.svelte';
	import Table from '$lib/ui/Table.svelte';
	import { describeField, sizeOf } from '../describe';

	type Props = Outputs['transmittals']['previewDelete'] & {
		chosen: ShownEntry[];
		work: () => Promise<void>;
		onclose: () => void;
	};
	const { deleted, errors, chosen, work, onclose }: Props = $props();
	const device = getDevice();
</script>

{#snippet report(title: string, rows: { entry: Entry; note: string }[], tone: string)}
	{#if rows.length > 0}
		<h3>{title}</h3>
		<Paged items={rows} size={10}>
			{#snippet children(some)}
				<Table label={title}>
					<thead>
						<tr><th>Employee</th><th>Tab</th><th>Pay date</th><th class="amount">Entered</th></tr>
					</thead>
					<tbody>
						{#each some as { entry, note }, index (index)}
							<tr>
								<th scope="row">
									{describeField(entry, 'empNbr', device.lookups)}
									<div class="small {tone}">{note}</div>
								</th>
								<td>{describeField(entry, 'kind', device.lookups)}</td>
								<td>{describeField(entry, 'payDateId', device.lookups)}</td>
								<td class="amount">{sizeOf(entry, device.lookups)}</td>
							</tr>
						{/each}
					</tbody>
				</Table>
			{/snippet}
		</Paged>
	{/if}
{/snippet}

<Confirm
	wide
	title="Mass Delete preview"
	verb="Delete {count(deleted.length, 'transmittal')}"
	doing="Deleting"
	disabled={deleted.length === 0}
	{work}
	{onclose}
>
	{@render report(
		'Errors: these stay',
		chosen.flatMap((entry) =>
			errors.filter(({ id }) => id === entry.id).map(({ reason }) => ({ entry, note: reason }))
		),
		'error'
	)}
	{@render report(
		'To be deleted',
		deleted.map(({ entry, linked }) => ({
			entry,
			note: linked ? 'Not selected, but it goes with one that is.' : ''
		})),
		'quiet'
	)}
</Confirm>
