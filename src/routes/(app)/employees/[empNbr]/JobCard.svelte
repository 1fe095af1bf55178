<script lang="ts">
	import { formatFigure } from '$lib/domain/money';
	import { PAY_TYPES } from '$lib/domain/staff';
	import type { Outputs } from '$lib/local/api';
	import { getDevice, getSession } from '$lib/local/session.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Facts from '$lib/ui/Facts.svelte';
	import { formatInstant, signed } from '$lib/ui/format';
	import { campusName, describeDates, jobTitle } from '../../names';
	import RepriceDialog from './RepriceDialog.svelte';

	type Employee = Outputs['staff']['employee'];
	const {
		job,
		employee,
		reload
	}: { job: Employee['jobs'][number]; employee: Employee; reload: () => Promise<void> } = $props();
	const session = getSession();
	const device = getDevice();
	let repricing = $state(false);

	const own = <Row extends { jobCode: string }>(rows: Row[]): Row[] =>
		rows.filter((row) => row.jobCode === job.jobCode);
	const facts = $derived.by(() => {
		const rows: [string, string][] = [];
		if (job.contract) {
			rows.push(
				['Contract total', formatFigure(job.contract.total)],
				['Contract balance', formatFigure(job.contract.balance)],
				['Payments left', String(job.contract.remainingPayments)]
			);
		}
		for (const rate of own(employee.payRates)) {
			if (rate.hourlyRate)
				rows.push([`Hourly rate ${describeDates(rate)}`, formatFigure(rate.hourlyRate)]);
			if (rate.overtimeRate)
				rows.push([`Overtime rate ${describeDates(rate)}`, formatFigure(rate.overtimeRate)]);
		}
		for (const row of own(employee.distributions))
			rows.push([`${row.accountCode} ${describeDates(row)}`, `${row.percent}%`]);
		return rows;
	});
</script>

<Card
	title={jobTitle(device.lookups, job.jobCode)}
	about={[PAY_TYPES[job.payType], campusName(device.lookups, job.campus), describeDates(job)]
		.filter(Boolean)
		.join(' · ')}
>
	{#snippet actions()}
		{#if job.contract && session.may('repriceContracts')}<button onclick={() => (repricing = true)}>
				Re-price
			</button>{/if}
	{/snippet}
	<Facts figures {facts} />
	{#each employee.repricings.filter(({ jobId }) => jobId === job.id) as { id, totalChange, reason, madeBy, madeAt } (id)}
		<p class="quiet small">
			Re-priced ({signed(totalChange)}) by {madeBy}, {formatInstant(madeAt)}: {reason}
		</p>
	{/each}
</Card>

{#if repricing && job.contract}
	<RepriceDialog
		jobId={job.id}
		contract={job.contract}
		{reload}
		onclose={() => (repricing = false)}
	/>
{/if}
