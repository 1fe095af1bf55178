<script lang="ts">
	import { page } from '$app/state';
	import { fundOf } from '$lib/domain/account-code';
	import { monthOf } from '$lib/domain/day';
	import { sumAmounts } from '$lib/domain/money';
	import { interfaceMark, payDateName } from '$lib/domain/pay-dates';
	import type { Outputs } from '$lib/local/api';
	import { Remote } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Confirm from '$lib/ui/Confirm.svelte';
	import Facts from '$lib/ui/Facts.svelte';
	import { dollars, formatInstant } from '$lib/ui/format';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Page from '$lib/ui/Page.svelte';
	import SelectField from '$lib/ui/SelectField.svelte';
	import FundLines from '../../../ledger/FundLines.svelte';
	import { ofCycle } from '../../../reports/download';
	import ReportButton from '../../../reports/ReportButton.svelte';
	import Steps from '../Steps.svelte';

	type Journal = Outputs['finance']['journal'];

	const session = getSession();
	const { finance } = session.api;
	const cycleId = $derived(page.params.cycleId ?? '');
	const journal = new Remote(() => finance.journal.query({ cycleId }));
	let confirming = $state<'createJournal' | 'interface'>();

	let period = $derived(
		journal.value?.periods.findLast(
			(one, index) => index === 0 || one <= monthOf(journal.value?.cycle.payDate ?? '')
		)
	);

	const WORDS = {
		createJournal: [
			'Save as pending',
			'Save this journal as pending?',
			'Its lines are then fixed, and it waits to be interfaced.'
		],
		interface: [
			'Interface to Finance',
			'Interface this journal?',
			'It goes into the ledger. This cannot be undone.'
		]
	} as const;

	function standing({ saved }: Journal): string {
		if (!saved) return 'This is a preview. Nothing has been saved.';
		return saved.interfacedAt
			? `Journal ${saved.journalNbr} was interfaced by ${saved.interfacedBy}, ${formatInstant(saved.interfacedAt)}.`
			: `Journal ${saved.journalNbr} was saved as pending by ${saved.createdBy}, ${formatInstant(saved.createdAt)}.`;
	}
</script>

<Loaded from={journal}>
	{#snippet children(loaded)}
		{@const { cycle, lines, fundNames } = loaded}
		{@const next =
			cycle.step === 'posted'
				? 'createJournal'
				: cycle.step === 'journalPending'
					? 'interface'
					: undefined}
		<Page
			title="General journal"
			about="Interface: {interfaceMark(cycle.step)}{loaded.saved
				? ` · Period ${loaded.saved.period}`
				: ''}"
			back={{ href: `/payroll/${cycleId}`, label: `${payDateName(cycle)} payroll` }}
		>
			{#snippet actions()}
				<ReportButton name="general-journal" parameters={() => ofCycle(cycle)} />
				<ReportButton
					name="general-journal"
					parameters={() => ofCycle(cycle)}
					format="xlsx"
					label="For Excel"
				/>
				{#if next && session.may('interfaceToFinance')}<button
						class="primary"
						onclick={() => (confirming = next)}
					>
						{WORDS[next][0]}
					</button>{/if}
			{/snippet}
			<Steps step={cycle.step} />
			<Notice tone={cycle.step === 'interfaced' ? 'good' : 'neutral'}>{standing(loaded)}</Notice>
			<Card flush title="By fund" about="Each fund balances by itself.">
				<FundLines {lines} {fundNames} {cycleId} />
			</Card>
		</Page>

		{#if confirming}
			{@const step = confirming}
			<Confirm
				title={WORDS[step][1]}
				verb={WORDS[step][0]}
				work={() => finance[step].mutate({ cycleId, period }).finally(journal.reload)}
				onclose={() => (confirming = undefined)}
			>
				<Facts
					figures
					facts={[
						['Funds', String(new Set(lines.map((line) => fundOf(line.accountCode))).size)],
						['Lines', String(lines.length)],
						[
							'Debits, and credits',
							dollars(
								sumAmounts(
									lines.map((line) => line.amount).filter((amount) => !amount.startsWith('-'))
								)
							)
						]
					]}
				/>
				{#if step === 'createJournal'}
					<SelectField
						label="Accounting period"
						options={loaded.periods.map((one, index) => [
							one,
							`${one} (${index === 0 ? 'current' : 'next'})`
						])}
						bind:value={() => period ?? '', (chosen) => (period = chosen)}
					/>
				{/if}
				<p>{WORDS[step][2]}</p>
			</Confirm>
		{/if}
	{/snippet}
</Loaded>
