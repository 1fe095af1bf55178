<script lang="ts">
	import { Action, Remote } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import ActionState from '$lib/ui/ActionState.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Card from '$lib/ui/Card.svelte';
	import { formatInstant } from '$lib/ui/format';
	import Loaded from '$lib/ui/Loaded.svelte';

	const { account } = getSession().api;
	const sessions = new Remote(() => account.sessions.query());
	const action = new Action();
	const end = (id: string): Promise<boolean> =>
		action.run('Ending', () => account.endSession.mutate({ id }).then(sessions.reload));
</script>

<Card title="Where you are signed in">
	<Loaded from={sessions}>
		{#snippet children(all)}
			{#each all as { id, description, createdAt, ipAddress, current } (id)}
				<div class="row apart">
					<div>
						{description}
						<div class="quiet small">
							Since {formatInstant(createdAt)}{ipAddress ? `, from ${ipAddress}` : ''}
						</div>
					</div>
					{#if current}<Badge>This one</Badge>{:else}<button class="plain" onclick={() => end(id)}>
							End
						</button>{/if}
				</div>
			{/each}
		{/snippet}
	</Loaded>
	<ActionState of={action} />
</Card>
