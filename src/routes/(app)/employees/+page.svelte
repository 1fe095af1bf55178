<script lang="ts">
	import { fullName } from '$lib/domain/staff';
	import { count } from '$lib/domain/words';
	import { getDevice } from '$lib/local/session.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Empty from '$lib/ui/Empty.svelte';
	import Page from '$lib/ui/Page.svelte';
	import Paged from '$lib/ui/Paged.svelte';
	import Progress from '$lib/ui/Progress.svelte';
	import { searchOver } from '$lib/ui/search';
	import Table from '$lib/ui/Table.svelte';
	import TextField from '$lib/ui/TextField.svelte';
	import { byName, campusName, jobsOf } from '../names';

	const device = getDevice();
	let query = $state('');
	const search = $derived(
		searchOver(
			byName(device.employees, fullName),
			(employee) => `${fullName(employee)} ${employee.empNbr}`
		)
	);
	const found = $derived(search(query));
</script>

<Page title="Employees" about={count(device.employees.length, 'person', 'people')}>
	{#snippet actions()}
		<TextField
			label="Search employees"
			hideLabel
			type="search"
			placeholder="Name or number"
			bind:value={query}
		/>
	{/snippet}
	{#if device.loading}
		<Progress label="Fetching the staff" />
	{:else}
		<Card flush>
			{#if found.length === 0}
				<Empty title={query ? 'No one matches' : 'There are no employees yet'} />
			{:else}
				<Paged items={found}>
					{#snippet children(rows)}
						<Table label="Employees">
							<thead><tr><th>Name</th><th>Emp Nbr</th><th>Jobs</th><th>Pay campus</th></tr></thead>
							<tbody>
								{#each rows as employee (employee.empNbr)}
									<tr>
										<th scope="row">
											<a href="/employees/{employee.empNbr}">{fullName(employee)}</a>
											{#if employee.payStatus === 'I'}<Badge>Inactive</Badge>{/if}
										</th>
										<td class="figure">{employee.empNbr}</td>
										<td>{jobsOf(device.lookups, employee)}</td>
										<td>{campusName(device.lookups, employee.payCampus)}</td>
									</tr>
								{/each}
							</tbody>
						</Table>
					{/snippet}
				</Paged>
			{/if}
		</Card>
	{/if}
</Page>
