<!-- One or two versions of an entry, field by field. -->
<script lang="ts">
	import { FIELD_LABELS, labelOf, type TypedEntry } from '$lib/domain/transmittals/entry';
	import { isKind } from '$lib/domain/transmittals/kinds';
	import { getDevice } from '$lib/local/session.svelte';
	import Table from '$lib/ui/Table.svelte';
	import { describeField, filledFields } from '../transmittals/describe';

	const { versions }: { versions: readonly (readonly [string, TypedEntry])[] } = $props();
	const device = getDevice();
	const kind = $derived(versions[0]?.[1].kind);
</script>

<div>
	<Table label="The entry">
		<thead>
			<tr>
				<td></td>{#each versions as [name] (name)}<th>{name}</th>{/each}
			</tr>
		</thead>
		<tbody>
			{#each filledFields( versions.map(([, typed]) => typed), device.lookups ) as field (field)}
				{@const values = versions.map(([, typed]) => describeField(typed, field, device.lookups))}
				{@const differs = values.some((value) => value !== values[0])}
				{#if differs || (field !== 'kind' && field !== 'empNbr')}
					<tr class:differs>
						<th scope="row" class="quiet">
							{isKind(kind) ? labelOf(kind, field) : FIELD_LABELS[field]}{#if differs}<span
									class="unseen"
								>
									, differs
								</span>{/if}
						</th>
						{#each values as value, index (index)}<td>{value || '–'}</td>{/each}
					</tr>
				{/if}
			{/each}
		</tbody>
	</Table>
</div>

<style>
	div {
		margin-inline: -20px;
	}
	th,
	td {
		padding-block: 6px;
	}
	tbody th {
		width: 170px;
		font-weight: 400;
	}
	.differs {
		background: var(--warn-soft);
		font-weight: 620;
	}
</style>
