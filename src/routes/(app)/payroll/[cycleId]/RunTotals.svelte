<script lang="ts">
	import { REGISTER_TOTALS } from '$lib/domain/check';
	import { keysOf } from '$lib/domain/collections';
	import { formatDay } from '$lib/domain/day';
	import { formatFigure, Money } from '$lib/domain/money';
	import type { Outputs } from '$lib/local/api';
	import Card from '$lib/ui/Card.svelte';
	import { signed } from '$lib/ui/format';
	import Table from '$lib/ui/Table.svelte';
	import CostChart from './CostChart.svelte';

	const { run }: { run: Outputs['payroll']['run'] } = $props();
	const { totals, last } = $derived(run);
	const lastDay = $derived(last ? formatDay(last.payDate) : undefined);
</script>

<div class="columns">
	<Card flush title={last ? 'Totals against the last run' : 'Totals'}>
		<Table label="Totals">
			<thead>
				<tr>
					<td></td>
					<th class="amount">This run</th>
					{#if last}<th class="amount">{lastDay}</th><th class="amount">Change</th>{/if}
				</tr>
			</thead>
			<tbody>
				{#each keysOf(REGISTER_TOTALS) as total (total)}
					<tr class:total={total === 'net'}>
						<th scope="row">{REGISTER_TOTALS[total]}</th>
						<td class="amount">{formatFigure(totals[total])}</td>
						{#if last}
							<td class="amount quiet">{formatFigure(last.totals[total])}</td>
							<td class="amount">
								{signed(Money.of(totals[total]).minus(Money.of(last.totals[total])).toString())}
							</td>
						{/if}
					</tr>
				{/each}
			</tbody>
		</Table>
	</Card>
	<div class="stack">
		<CostChart title="Cost by fund" rows={run.byFund} {lastDay} />
		<CostChart title="Cost by pay campus" rows={run.byCampus} {lastDay} />
	</div>
</div>

<style>
	.columns {
		--column: 480px;
	}
</style>
