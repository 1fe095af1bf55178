<script lang="ts">
	import { goto } from '$app/navigation';
	import { Action, Remote } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import ActionState from '$lib/ui/ActionState.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Page from '$lib/ui/Page.svelte';

	const { api } = getSession();
	const welcome = new Remote(() => api.welcome.read.query());
	const action = new Action();

	$effect(() => {
		if (welcome.value?.stage === 'ready') void goto('/sign-in', { replaceState: true });
	});

	async function openDemo(): Promise<void> {
		await action.run('Hiring the staff and paying three months', () =>
			api.welcome.openDemo.mutate()
		);
		await welcome.reload();
	}
</script>

<Page title="Welcome" about="Payroll for Texas school districts, with or without a connection.">
	<Loaded from={welcome}>
		{#snippet children({ stage, districtName })}
			<div class="columns even">
				{#if stage === 'empty'}
					<Card title="Look around first">
						<p>
							An invented district of 150 people, with three posted months, an open pay date and a
							sign-in for each role. You can erase it afterwards.
						</p>
						<button class="primary" disabled={action.busy} onclick={openDemo}>
							Open a demo district
						</button>
					</Card>
				{/if}
				<Card title={districtName ?? 'Start for real'}>
					<p>
						Name your district and its first administrator. You will need the one-time link that the
						server printed in its console when it started.
					</p>
					<a class="button" href="/setup">Set up my district</a>
				</Card>
			</div>
			<ActionState of={action} />
		{/snippet}
	</Loaded>
</Page>
