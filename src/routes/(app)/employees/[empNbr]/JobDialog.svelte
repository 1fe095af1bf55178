<script lang="ts">
	import { untrack, type Snippet } from 'svelte';
	import { keysOf } from '$lib/domain/collections';
	import {
		optional,
		pick,
		type Cells,
		type Fields,
		type Problems,
		type Values
	} from '$lib/domain/records/fields';
	import {
		CONTRACT_FIELDS,
		CONTRACT_TERMS,
		LISTS,
		newRow,
		RATE_FIELDS,
		withRow,
		type ListRow
	} from '$lib/domain/staff/record';
	import { accountCode } from '$lib/domain/typed';
	import { getDevice } from '$lib/local/session.svelte';
	import type { ShownRecord } from '$lib/local/staff';
	import Notice from '$lib/ui/Notice.svelte';
	import RecordDialog from '$lib/ui/records/RecordDialog.svelte';
	import { problemsAt, saveEdit } from '../edits';

	interface Props {
		record: ShownRecord;
		/** The job to change, or for a new one the values to start from. */
		job?: ListRow<'jobs'>;
		values?: Partial<ListRow<'jobs'>>;
		onsaved?: (job: ListRow<'jobs'>) => void;
		onclose: () => void;
		aside?: Snippet;
	}
	const { record, job, values = {}, onsaved, onclose, aside }: Props = $props();
	const device = getDevice();
	const seen = untrack(() => record);
	const row = untrack(() => job ?? newRow('jobs', values));
	const isNew = untrack(() => !job);

	// A new job takes its first rate and account here, so that it can be paid at once.
	const FIRST = {
		...RATE_FIELDS,
		accountCode: optional('Account Code', accountCode, {
			names: 'accounts',
			hint: 'It takes all the pay. You can split it afterwards.'
		})
	};
	const fields: Fields = isNew ? { ...LISTS.jobs.fields, ...FIRST } : LISTS.jobs.fields;

	function hidden({ payType = '' }: Cells): string[] {
		const contract: string[] = [...keysOf(CONTRACT_FIELDS), ...keysOf(CONTRACT_TERMS)];
		const notFor = {
			'1': ['standingHours', ...keysOf(RATE_FIELDS)],
			'2': ['standingHours'],
			'3': contract
		}[payType];
		return (notFor ?? [...contract, 'standingHours', ...keysOf(RATE_FIELDS)]).filter(
			(name) => name in fields && !(row.moved && contract.includes(name))
		);
	}

	async function save(typed: Values): Promise<Problems> {
		const after = { ...row, ...pick(LISTS.jobs.fields, typed) };
		const first = pick(FIRST, typed);
		const dated = { jobCode: after.jobCode, startDate: after.startDate };
		let edited = withRow(seen, 'jobs', after);
		if (first.hourlyRate ?? first.overtimeRate)
			edited = withRow(
				edited,
				'payRates',
				newRow('payRates', { ...dated, ...pick(RATE_FIELDS, first) })
			);
		if (first.accountCode)
			edited = withRow(
				edited,
				'distributions',
				newRow('distributions', { ...dated, accountCode: first.accountCode, percent: '100' })
			);
		const problems = await saveEdit(device, seen, edited);
		if (problems.length === 0) onsaved?.(after);
		return problemsAt(problems, row.id);
	}
</script>

<RecordDialog
	title={isNew ? 'Add a job' : 'Change the job'}
	{fields}
	{hidden}
	{aside}
	initial={row}
	draftKey="{seen.id} job {isNew ? 'new' : row.id}"
	locked={isNew ? [] : ['jobCode', ...(row.moved ? keysOf(CONTRACT_FIELDS) : [])]}
	{save}
	{onclose}
>
	{#if row.moved}<Notice>
			Payroll has paid on this contract, so its amounts change only by re-pricing.
		</Notice>{/if}
</RecordDialog>
