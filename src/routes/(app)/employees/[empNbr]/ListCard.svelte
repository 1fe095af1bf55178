<!-- One of an employee's lists, with its form. -->
<script lang="ts">
	import { formatDay } from '$lib/domain/day';
	import { isPercentOfPay } from '$lib/domain/deductions';
	import type { Problems, Values } from '$lib/domain/records/fields';
	import { describeRow } from '$lib/domain/staff/changes';
	import { ONGOING } from '$lib/domain/staff/codes';
	import {
		listOf,
		newRow,
		rowsOf,
		withRow,
		type AnyRow,
		type ListName
	} from '$lib/domain/staff/record';
	import { isCafe125ByDefault } from '$lib/domain/staff/rules';
	import { getDevice, getSession } from '$lib/local/session.svelte';
	import type { ShownRecord } from '$lib/local/staff';
	import Card from '$lib/ui/Card.svelte';
	import Confirm from '$lib/ui/Confirm.svelte';
	import RecordDialog from '$lib/ui/records/RecordDialog.svelte';
	import RecordTable from '$lib/ui/records/RecordTable.svelte';
	import Tick from '$lib/ui/Tick.svelte';
	import { problemsAt, saveEdit, saveOrThrow } from '../edits';
	import { aYearOn, carried, laterRow } from './next-year';

	const {
		record,
		list
	}: { record: ShownRecord; list: Exclude<ListName, 'jobs' | 'distributions'> } = $props();
	const mayEdit = getSession().may('editStaff');
	const device = getDevice();

	const { title, one, fields } = $derived(listOf(list));
	const hasNextYear = $derived(list === 'deductions' || list === 'stipends');
	let form = $state.raw<{ seen: ShownRecord; row: AnyRow; isNew: boolean }>();
	let removing = $state.raw<AnyRow>();
	let carry = $state(true);
	const later = $derived(
		form && !form.isNew && hasNextYear ? laterRow(rowsOf(form.seen, list), form.row) : undefined
	);

	function add(values: Values): void {
		form = { seen: record, row: newRow(list, values), isNew: true };
	}

	function describe(row: AnyRow, name: string): string | undefined {
		if (name === 'remainingPayments' && row[name] === ONGOING) return 'Ongoing';
		if (list === 'leave' && name === 'balance')
			return `${row.balance} ${device.lookups.leaveTypes.get(String(row.code))?.unit ?? ''}`;
		const code =
			list === 'deductions' && name === 'amount'
				? device.lookups.deductionCodes.get(String(row.code))
				: undefined;
		return code && isPercentOfPay(code.type) ? `${code.percent}% of pay` : undefined;
	}

	async function save(
		{ seen, row, isNew }: NonNullable<typeof form>,
		values: Values
	): Promise<Problems> {
		const after: AnyRow = { ...row, ...values };
		if (list === 'deductions' && isNew && isCafe125ByDefault(String(after.code), device.lookups))
			after.cafe125 = true;
		const edited = withRow(seen, list, after);
		return problemsAt(
			await saveEdit(
				device,
				seen,
				later && carry ? withRow(edited, list, carried(list, row, after, later)) : edited
			),
			row.id
		);
	}

	const remove = (row: AnyRow): Promise<void> =>
		saveOrThrow(device, record, {
			...record,
			[list]: rowsOf(record, list).filter(({ id }) => id !== row.id)
		});
</script>

<Card flush {title}>
	{#snippet actions()}
		{#if mayEdit}<button
				class="plain"
				aria-label="Add {one}"
				onclick={() => add(list === 'payRates' ? { jobCode: record.jobs[0]?.jobCode } : {})}
			>
				Add
			</button>{/if}
	{/snippet}
	{#if record[list].length === 0}
		<p class="quiet none">Nothing on file.</p>
	{:else}
		<RecordTable
			label={title}
			{fields}
			rows={rowsOf(record, list)}
			always={['amount', 'remainingPayments']}
			{describe}
			actions={mayEdit ? rowActions : undefined}
		/>
	{/if}
</Card>

{#snippet rowActions(row: AnyRow)}
	{#if hasNextYear && !laterRow(rowsOf(record, list), row)}
		<button
			class="plain"
			aria-label="Next year's {describeRow(list, row)}"
			onclick={() => add({ ...row, startDate: aYearOn(row.startDate), endDate: null })}
		>
			Next year
		</button>
	{/if}
	<button
		class="plain"
		aria-label="Change {describeRow(list, row)}"
		onclick={() => (form = { seen: record, row, isNew: false })}
	>
		Change
	</button>
{/snippet}

{#if form}
	{@const open = form}
	<RecordDialog
		title={open.isNew ? `Add ${one}` : `Change ${describeRow(list, open.row)}`}
		{fields}
		initial={open.row}
		draftKey="{record.id} {list} {open.isNew ? 'new' : open.row.id}"
		locked={open.isNew ? [] : ['code']}
		save={(values) => save(open, values)}
		onclose={() => (form = undefined)}
	>
		{#if later}<Tick
				label="Carry this change into the row that starts {formatDay(String(later.startDate))}"
				bind:checked={carry}
			/>{/if}
		{#snippet aside()}
			{#if !open.isNew}<button
					type="button"
					class="plain danger"
					onclick={() => ((removing = open.row), (form = undefined))}
				>
					Remove
				</button>{/if}
		{/snippet}
	</RecordDialog>
{:else if removing}
	{@const row = removing}
	<Confirm
		title="Remove {describeRow(list, row)}?"
		verb="Remove"
		work={() => remove(row)}
		onclose={() => (removing = undefined)}
	>
		<p>
			Posted checks keep what it gave them. An earlier row of the same code, if there is one,
			applies again.
		</p>
	</Confirm>
{/if}

<style>
	.none {
		padding: 8px 20px 18px;
	}
</style>
