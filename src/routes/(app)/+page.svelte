<script lang="ts">
	import { formatDay, today } from '$lib/domain/day';
	import { getSession } from '$lib/local/session.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Page from '$lib/ui/Page.svelte';
	import HomeAdministrator from './HomeAdministrator.svelte';
	import HomePayDates from './HomePayDates.svelte';
	import HomeTransmittals from './HomeTransmittals.svelte';

	const session = getSession();
</script>

<Page
	title="Hello, {session.profile?.user.name.split(' ')[0]}"
	about="Today is {formatDay(today())}."
>
	{#if session.may('seeTransmittals')}<HomeTransmittals />{/if}
	{#if session.may('seePayroll')}<HomePayDates />{/if}
	{#if session.may('seeStaff') && !session.may('seePayroll')}
		<Card title="Employees">
			<p>Look up anyone's jobs, balances and pay, or try a change to their check.</p>
			<div class="row"><a class="button primary" href="/employees">Find an employee</a></div>
		</Card>
	{/if}
	{#if session.may('manageUsers')}<HomeAdministrator />{/if}
</Page>
