<script lang="ts">
	import { Remote } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import Authenticator from '$lib/ui/Authenticator.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Confirm from '$lib/ui/Confirm.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import TextField from '$lib/ui/TextField.svelte';

	const { account } = getSession().api;
	const twoStep = new Remote(() => account.twoStep.query());
	let dialog = $state<'set up' | 'remove'>();
	let code = $state('');

	async function onclose(): Promise<void> {
		[dialog, code] = [undefined, ''];
		await twoStep.reload();
	}
</script>

<Card title="Authenticator">
	<Loaded from={twoStep}>
		{#snippet children({ on, required })}
			<p>
				{on
					? 'Signing in takes a code from your phone too.'
					: 'With a code from your phone, a stolen password is not enough to sign in as you.'}{required
					? ' Your district requires it.'
					: ''}
			</p>
			<div class="row">
				<button onclick={() => (dialog = on ? 'remove' : 'set up')}>
					{on ? 'Remove the authenticator' : 'Set up an authenticator'}
				</button>
			</div>
		{/snippet}
	</Loaded>
</Card>

{#if dialog === 'set up'}
	<Dialog title="Set up an authenticator" {onclose}>
		<Authenticator enrolling ondone={onclose} />
		<div class="row end"><button class="plain" onclick={onclose}>Close</button></div>
	</Dialog>
{:else if dialog}
	<Confirm
		title="Remove the authenticator?"
		verb="Remove"
		work={() => account.removeAuthenticator.mutate({ code })}
		{onclose}
	>
		{#if twoStep.value?.required}<p>You must then sign in again, and set up another.</p>{/if}
		<TextField
			label="Code"
			autocomplete="one-time-code"
			hint="From the app, or a recovery code."
			bind:value={code}
		/>
	</Confirm>
{/if}
