<script lang="ts">
	import { YEAR_TOTALS } from '$lib/domain/check';
	import { keysOf } from '$lib/domain/collections';
	import { formatDay } from '$lib/domain/day';
	import { formatFigure } from '$lib/domain/money';
	import { Remote } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Empty from '$lib/ui/Empty.svelte';
	import Facts from '$lib/ui/Facts.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Paged from '$lib/ui/Paged.svelte';
	import Table from '$lib/ui/Table.svelte';

	const { empNbr }: { empNbr: string } = $props();
	const session = getSession();
	const history = new Remote(() => session.api.staff.payHistory.query({ empNbr }));
</script>

<Loaded from={history}>
	{#snippet children({ checks, years })}
		<div class="columns">
			<Card flush title="Checks">
				{#if checks.length === 0}
					<Empty title="Nothing has been posted yet" />
				{:else}
					<Paged items={checks} size={12}>
						{#snippet children(rows)}
							<Table label="Checks">
								<thead>
									<tr><th>Pay date</th><th class="amount">Gross</th><th class="amount">Net</th></tr>
								</thead>
								<tbody>
									{#each rows as check (check.id)}
										<tr>
											<th scope="row">
												{#if session.may('seePayroll')}<a
														href="/payroll/{check.cycleId}/checks/{empNbr}?id={check.id}"
													>
														{formatDay(check.payDate)}
													</a>{:else}{formatDay(check.payDate)}{/if}
												{#if check.reverses}<span class="quiet small">Void</span>{/if}
											</th>
											<td class="amount">{formatFigure(check.gross)}</td>
											<td class="amount">{formatFigure(check.net)}</td>
										</tr>
									{/each}
								</tbody>
							</Table>
						{/snippet}
					</Paged>
				{/if}
			</Card>
			{#each years as totals (totals.year)}
				<Card title="Totals for {totals.year}" about="Opening balances and posted checks">
					<Facts
						figures
						facts={keysOf(YEAR_TOTALS).map((name) => [
							YEAR_TOTALS[name],
							formatFigure(totals[name])
						])}
					/>
				</Card>
			{/each}
		</div>
	{/snippet}
</Loaded>
