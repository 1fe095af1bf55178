<!-- One group of the employee's own fields. -->
<script lang="ts">
	import { MONTH_NAMES } from '$lib/domain/day';
	import type { Fields, Problems } from '$lib/domain/records/fields';
	import { FIELD_GROUPS, type FieldGroup } from '$lib/domain/staff/employee-fields';
	import { getDevice, getSession } from '$lib/local/session.svelte';
	import type { ShownRecord } from '$lib/local/staff';
	import Card from '$lib/ui/Card.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import RecordDialog from '$lib/ui/records/RecordDialog.svelte';
	import RecordFacts from '$lib/ui/records/RecordFacts.svelte';
	import TickList from '$lib/ui/TickList.svelte';
	import { problemsAt, saveEdit } from '../edits';

	const { record, group }: { record: ShownRecord; group: FieldGroup } = $props();
	const session = getSession();
	const device = getDevice();
	/** The record as it was when the form opened, which is what the edit is an edit of. */
	let seen = $state.raw<ShownRecord>();
	let months = $state<string[]>([]);

	const title = $derived(FIELD_GROUPS[group][0]);
	const isSubstitute = $derived(
		record.subType !== null || record.jobs.some(({ payType }) => payType === '4')
	);
	// The months have ticks of their own.
	const fields = $derived<Fields>(
		Object.fromEntries(
			Object.entries(FIELD_GROUPS[group][1]).filter(
				([name]) => name !== 'unemploymentMonths' && (name !== 'subType' || isSubstitute)
			)
		)
	);
	const eligible = $derived(
		record.unemploymentMonths.flatMap((month) => MONTH_NAMES[month - 1] ?? [])
	);
	const needsRepricing = $derived(
		record.terminationDate && record.jobs.some((job) => job.remainingPayments)
	);

	function open(): void {
		seen = record;
		months = record.unemploymentMonths.filter(Boolean).map(String);
	}

	async function save(from: ShownRecord, values: object): Promise<Problems> {
		const unemploymentMonths = months.length > 0 ? months.map(Number).sort((a, b) => a - b) : [0];
		return problemsAt(await saveEdit(device, from, { ...from, ...values, unemploymentMonths }));
	}
</script>

<Card {title}>
	{#snippet actions()}
		{#if session.may('editStaff')}<button class="plain" aria-label="Change {title}" onclick={open}>
				Change
			</button>{/if}
	{/snippet}
	<RecordFacts {fields} values={record} />
	{#if group === 'termination'}
		<p>
			<span class="quiet">Eligible for unemployment:</span>
			{eligible.length === 12 ? 'every month' : eligible.join(', ') || 'no month'}
		</p>
		{#if needsRepricing}
			<Notice tone="warn">
				A terminated employee's contract is paid off only once it has been re-priced.
				{#snippet action()}<a class="button" href="?tab=jobs">Go to Jobs</a>{/snippet}
			</Notice>
		{/if}
	{/if}
</Card>

{#if seen}
	{@const from = seen}
	<RecordDialog
		{title}
		{fields}
		initial={from}
		draftKey="{from.id} {group}"
		save={(values) => save(from, values)}
		onclose={() => (seen = undefined)}
	>
		{#if group === 'termination'}
			<div class="months">
				<TickList
					label="Months eligible for unemployment"
					options={MONTH_NAMES.map((name, index) => [String(index + 1), name])}
					bind:chosen={months}
				/>
			</div>
		{/if}
	</RecordDialog>
{/if}

<style>
	.months {
		--field: 64px;
	}
</style>
