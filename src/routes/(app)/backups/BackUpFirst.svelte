<script lang="ts">
	import { Action } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import ActionState from '$lib/ui/ActionState.svelte';
	import Notice from '$lib/ui/Notice.svelte';

	const { api } = getSession();
	const taking = new Action();
	let taken = $state('');
</script>

{#if taken}
	<Notice tone="good">The server has the backup {taken}.</Notice>
{:else}
	<Notice>
		You can have the server take a backup before you go on.
		{#snippet action()}
			<button
				disabled={taking.busy}
				onclick={() =>
					taking.run('Backing up', async () => (taken = await api.backups.take.mutate()))}
			>
				Back up first
			</button>
		{/snippet}
	</Notice>
	<ActionState of={taking} />
{/if}
