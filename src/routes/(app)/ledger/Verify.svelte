<script lang="ts">
	import type { Outputs } from '$lib/local/api';
	import { Action } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import ActionState from '$lib/ui/ActionState.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Card from '$lib/ui/Card.svelte';

	const { finance } = getSession().api;
	const action = new Action();
	let results = $state.raw<Outputs['finance']['verify']>([]);
</script>

<Card title="Verify">
	<p>
		Checks that registers, journals and bank files agree, and that no posted row has been altered.
	</p>
	<div>
		<button
			disabled={action.busy}
			onclick={() =>
				action.run(
					'Verifying',
					async () => ((results = []), (results = await finance.verify.mutate()))
				)}
		>
			Verify history
		</button>
	</div>
	<ActionState of={action} />
	<div class="stack tight small" role="status">
		{#each results as { what, problems } (what)}
			<p>
				<Badge tone={problems.length > 0 ? 'bad' : 'good'}>
					{problems.length > 0 ? 'Failed' : 'Passed'}
				</Badge>
				{what}
			</p>
			{#each problems as problem, index (index)}<p class="error">{problem}</p>{/each}
		{/each}
	</div>
</Card>
