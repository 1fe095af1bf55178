<script lang="ts">
	import { sectionOf, SECTIONS, type Section } from '$lib/domain/check';
	import { Money } from '$lib/domain/money';
	import type { Outputs } from '$lib/local/api';
	import Card from '$lib/ui/Card.svelte';
	import Empty from '$lib/ui/Empty.svelte';
	import { signed } from '$lib/ui/format';
	import Notice from '$lib/ui/Notice.svelte';
	import Table from '$lib/ui/Table.svelte';

	type Trial = Outputs['staff']['whatIf']['present'];
	const { present, changed }: { present: Trial; changed: Trial } = $props();

	const SHOWN: Section[] = ['earning', 'withheld', 'deduction'];
	const linesIn = (trial: Trial, section: Section): Trial['lines'] =>
		trial.lines.filter((line) => sectionOf(line.kind) === section);
	const labelsIn = (section: Section): string[] => [
		...new Set(
			[present, changed].flatMap((trial) => linesIn(trial, section).map((line) => line.label))
		)
	];
	const amountOf = (trial: Trial, section: Section, label: string): Money =>
		Money.sum(
			linesIn(trial, section)
				.filter((line) => line.label === label)
				.map((line) => Money.of(line.amount))
		);
	const totalOf = (trial: Trial, total: 'net' | 'employerCost'): Money =>
		Money.of(trial.totals?.[total] ?? '0');
</script>

{#snippet row(label: string, before: Money, after: Money, total = false)}
	<tr class:total>
		<th scope="row">{label}</th>
		<td class="amount">{before.format()}</td>
		<td class="amount">{after.format()}</td>
		<td class="amount">{signed(after.minus(before).toString())}</td>
	</tr>
{/snippet}

{#each changed.notes as note, index (index)}<Notice tone={changed.failed ? 'bad' : 'warn'}>
		{note}
	</Notice>{/each}
<Card flush title="The check">
	{#if !present.totals && !changed.totals}
		<Empty title="There is no check to try">
			This employee has no pay on that date yet. Enter their hours, or add a stipend here.
		</Empty>
	{:else}
		<Table label="The check, now and changed">
			<thead>
				<tr>
					<td></td><th class="amount">Present</th><th class="amount">What if</th><th class="amount">
						Change
					</th>
				</tr>
			</thead>
			<tbody>
				{@render row('Net pay', totalOf(present, 'net'), totalOf(changed, 'net'), true)}
				{#each SHOWN.filter((section) => labelsIn(section).length > 0) as section (section)}
					<tr class="group"><th colspan="4">{SECTIONS[section]}</th></tr>
					{#each labelsIn(section) as label (label)}
						{@render row(
							label,
							amountOf(present, section, label),
							amountOf(changed, section, label)
						)}
					{/each}
				{/each}
				{@render row(
					'Employer cost',
					totalOf(present, 'employerCost'),
					totalOf(changed, 'employerCost'),
					true
				)}
			</tbody>
		</Table>
	{/if}
</Card>

<style>
	th,
	td {
		padding-block: 6px;
	}
</style>
