<!-- What something will add, change or remove, before and after. -->
<script lang="ts">
	import type { Difference } from '$lib/domain/records/fields';
	import Badge from '../Badge.svelte';
	import Paged from '../Paged.svelte';
	import Table from '../Table.svelte';

	const { differences }: { differences: readonly Difference[] } = $props();
	const ACTIONS = {
		added: ['Add', 'good'],
		changed: ['Change', 'warn'],
		removed: ['Remove', 'bad']
	} as const;
</script>

<Paged items={differences} size={15}>
	{#snippet children(rows)}
		<Table label="Before and after">
			<thead><tr><th>Action</th><th>What</th><th>Before and after</th></tr></thead>
			<tbody>
				{#each rows as { what, action, changes }, index (index)}
					<tr>
						<td><Badge tone={ACTIONS[action][1]}>{ACTIONS[action][0]}</Badge></td>
						<td class="what">{what}</td>
						<td class="small">
							{#if action === 'changed'}
								{#each changes as { label, from, to }, place (place)}
									<div>
										<span class="quiet">{label}:</span>
										{from || 'blank'} → <strong>{to || 'blank'}</strong>
									</div>
								{/each}
							{:else}
								{changes.map(({ label, to }) => `${label} ${to}`).join(' · ')}
							{/if}
						</td>
					</tr>
				{/each}
			</tbody>
		</Table>
	{/snippet}
</Paged>

<style>
	.what {
		min-width: 180px;
	}
	.what::first-letter {
		text-transform: uppercase;
	}
</style>
