<!-- Paired bars, with the figures beside them so that no one needs the picture. -->
<script lang="ts">
	import { Exact, formatFigure, Money } from '$lib/domain/money';
	import type { Outputs } from '$lib/local/api';
	import Card from '$lib/ui/Card.svelte';
	import { signed } from '$lib/ui/format';
	import Paged from '$lib/ui/Paged.svelte';

	const {
		title,
		rows,
		lastDay
	}: { title: string; rows: Outputs['payroll']['run']['byFund']; lastDay?: string } = $props();
	const largest = $derived(Exact.max(1, ...rows.flatMap(({ amount, before }) => [amount, before])));
	const width = (amount: string): string =>
		`${Exact.max(0, amount).dividedBy(largest).times(100).toFixed(1)}%`;
</script>

<Card flush {title} about="Gross pay and employer cost">
	{#snippet actions()}
		{#if lastDay}<span class="key quiet small">
				<i></i>This run <i class="before"></i>{lastDay}
			</span>{/if}
	{/snippet}
	<Paged items={rows} size={8}>
		{#snippet children(shown)}
			<ul>
				{#each shown as { code, name, amount, before } (code)}
					<li>
						<span class="small">{code} {name}</span>
						<span class="bars" aria-hidden="true">
							<i style:width={width(amount)}></i>
							{#if lastDay}<i class="before" style:width={width(before)}></i>{/if}
						</span>
						<span class="figure small">
							{formatFigure(amount)}
							{#if lastDay}<span class="quiet">
									{signed(Money.of(amount).minus(Money.of(before)).toString())}
								</span>{/if}
						</span>
					</li>
				{/each}
			</ul>
		{/snippet}
	</Paged>
</Card>

<style>
	ul {
		display: grid;
		grid-template-columns: 150px 1fr auto;
		gap: 8px 12px;
		padding: 8px 20px 14px;
	}
	li {
		display: grid;
		grid-column: 1 / -1;
		grid-template-columns: subgrid;
		align-items: center;
		line-height: 1.25;
	}
	.bars,
	.figure {
		display: grid;
		gap: 2px;
		text-align: right;
	}
	i {
		height: 11px;
		border-radius: 0 3px 3px 0;
		background: var(--accent);
		print-color-adjust: exact;
	}
	.before {
		background: var(--before);
	}
	.key i {
		display: inline-block;
		width: 11px;
		margin: 0 5px -1px 8px;
		border-radius: 3px;
	}
</style>
