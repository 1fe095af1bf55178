<script lang="ts">
	import { page } from '$app/state';
	import { YEAR_TOTALS } from '$lib/domain/check';
	import { keysOf } from '$lib/domain/collections';
	import { formatDay } from '$lib/domain/day';
	import { formatFigure } from '$lib/domain/money';
	import { FREQUENCIES } from '$lib/domain/pay-dates';
	import {
		FICA_STATUSES,
		FILING_STATUSES,
		ONGOING,
		PAY_STATUSES,
		TRS_STATUSES
	} from '$lib/domain/staff';
	import { Remote } from '$lib/local/requests.svelte';
	import { getDevice, getSession } from '$lib/local/session.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Empty from '$lib/ui/Empty.svelte';
	import Facts from '$lib/ui/Facts.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Page from '$lib/ui/Page.svelte';
	import Paged from '$lib/ui/Paged.svelte';
	import Table from '$lib/ui/Table.svelte';
	import { campusName, describeDates } from '../../names';
	import JobCard from './JobCard.svelte';

	const session = getSession();
	const device = getDevice();
	const empNbr = $derived(page.params.empNbr ?? '');
	const record = new Remote(() => session.api.staff.employee.query({ empNbr }));
</script>

<Loaded from={record}>
	{#snippet children(employee)}
		{@const recurring = [
			...employee.stipends.map((row) => ({
				...row,
				name: `Stipend: ${device.lookups.extraDutyCodes.get(row.code)?.description ?? row.code}`
			})),
			...employee.deductions.map((row) => ({
				...row,
				name: `${row.code} ${device.lookups.deductionCodes.get(row.code)?.description ?? ''}`
			}))
		]}
		<Page
			title={employee.name}
			about="{empNbr} · {campusName(device.lookups, employee.payCampus)}"
			back={{ href: '/employees', label: 'Employees' }}
		>
			{#snippet actions()}<a class="button primary" href="/employees/{empNbr}/what-if">
					What if…
				</a>{/snippet}
			<div class="columns">
				<div class="stack">
					<Card title="Pay info">
						<Facts
							facts={[
								[
									'Pay status',
									PAY_STATUSES[employee.payStatus] +
										(employee.terminationDate
											? `, terminated ${formatDay(employee.terminationDate)}`
											: '')
								],
								[
									'Paid',
									`${FREQUENCIES[employee.frequency]}, by ${employee.directDeposit ? 'direct deposit' : 'check'}`
								],
								['FICA', FICA_STATUSES[employee.fica]],
								['TRS', TRS_STATUSES[employee.trsStatus]],
								[
									'W-4',
									employee.w4 ? FILING_STATUSES[employee.w4.status] : 'None on file, so single'
								]
							]}
						/>
					</Card>
					{#each employee.jobs as job (job.id)}<JobCard
							{job}
							{employee}
							reload={record.reload}
						/>{/each}
					<Card flush title="Deductions and stipends">
						{#if recurring.length === 0}
							<Empty title="None" />
						{:else}
							<Table label="Deductions and stipends">
								<thead>
									<tr>
										<th>Code</th><th class="amount">Amount</th><th class="amount">Payments left</th>
									</tr>
								</thead>
								<tbody>
									{#each recurring as row (row.id)}
										<tr>
											<th scope="row">
												{row.name} <span class="quiet small">{describeDates(row)}</span>
											</th>
											<td class="amount">{formatFigure(row.amount)}</td>
											<td class="amount">
												{row.remainingPayments === ONGOING ? 'Ongoing' : row.remainingPayments}
											</td>
										</tr>
									{/each}
								</tbody>
							</Table>
						{/if}
					</Card>
				</div>
				<div class="stack">
					<Card flush title="Checks">
						{#if employee.checks.length === 0}
							<Empty title="Nothing has been posted yet" />
						{:else}
							<Paged items={employee.checks} size={12}>
								{#snippet children(rows)}
									<Table label="Checks">
										<thead>
											<tr>
												<th>Pay date</th><th class="amount">Gross</th><th class="amount">Net</th>
											</tr>
										</thead>
										<tbody>
											{#each rows as check (check.id)}
												<tr>
													<th scope="row">
														{#if session.may('seePayroll')}<a
																href="/payroll/{check.cycleId}/checks/{empNbr}"
															>
																{formatDay(check.payDate)}
															</a>{:else}{formatDay(check.payDate)}{/if}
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
					{#each employee.years.slice(0, 2) as totals (totals.year)}
						<Card title="{totals.year} to date" about="Opening balances and posted checks">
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
			</div>
		</Page>
	{/snippet}
</Loaded>
