<script lang="ts">
	import { formatFigure } from '$lib/domain/money';
	import type { Entry } from '$lib/domain/transmittals/entry';
	import { totalsOf } from '$lib/domain/transmittals/totals';
	import { getDevice } from '$lib/local/session.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Paged from '$lib/ui/Paged.svelte';
	import Table from '$lib/ui/Table.svelte';

	interface Props {
		title: string;
		about?: string;
		headings: readonly string[];
		/** Each row's words, one a heading, and its entries. */
		groups: readonly (readonly [string[], Entry[]])[];
	}
	const { title, about, headings, groups }: Props = $props();
	const device = getDevice();
	const FIGURES = {
		hours: 'Hours',
		days: 'Days',
		amount: 'Amount',
		employerAmount: 'Employer'
	} as const;
	const rows = $derived(
		groups.map(([words, entries]) => ({ words, totals: totalsOf(entries, device.lookups) }))
	);
	const figures = $derived(
		(Object.keys(FIGURES) as (keyof typeof FIGURES)[]).filter((figure) =>
			rows.some(({ totals }) => totals[figure])
		)
	);
</script>

{#if groups.length > 0}
	<Card flush {title} {about}>
		<Paged items={rows}>
			{#snippet children(some)}
				<Table label={title}>
					<thead>
						<tr>
							{#each headings as heading (heading)}<th>{heading}</th>{/each}
							<th class="amount">Entries</th>
							{#each figures as figure (figure)}<th class="amount">{FIGURES[figure]}</th>{/each}
						</tr>
					</thead>
					<tbody>
						{#each some as { words: [first, ...rest], totals }, index (index)}
							<tr>
								<th scope="row">{first}</th>
								{#each rest as word, at (at)}<td>{word}</td>{/each}
								<td class="amount">{totals.entries}</td>
								{#each figures as figure (figure)}
									{@const total = totals[figure]}
									<td class="amount">{total ? formatFigure(total) : ''}</td>
								{/each}
							</tr>
						{/each}
					</tbody>
				</Table>
			{/snippet}
		</Paged>
	</Card>
{/if}
