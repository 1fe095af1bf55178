<!-- Asks for a code. When enrolling it first shows the secret, and afterwards the recovery codes. -->
<script lang="ts">
	import { Action, Remote } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import ActionState from './ActionState.svelte';
	import Form from './Form.svelte';
	import Loaded from './Loaded.svelte';
	import TextField from './TextField.svelte';

	const { enrolling, ondone }: { enrolling: boolean; ondone: () => Promise<unknown> } = $props();
	const { account } = getSession().api;
	const action = new Action();
	const enrolment = new Remote(async () => {
		if (!enrolling) return null;
		const [{ secret, uri }, { renderSVG }] = await Promise.all([
			account.enrol.mutate(),
			import('uqr')
		]);
		return {
			secret,
			image: `data:image/svg+xml,${encodeURIComponent(renderSVG(uri, { border: 3 }))}`
		};
	});
	let code = $state('');
	let recovery = $state<string[]>([]);

	async function give(): Promise<void> {
		recovery = await account.giveCode.mutate({ code });
		if (recovery.length === 0) await ondone();
	}
</script>

{#if recovery.length > 0}
	<p>
		Keep these recovery codes somewhere safe. Each works once in place of a code, and they are not
		shown again.
	</p>
	<ul class="columns fields" aria-label="Recovery codes">
		{#each recovery as one (one)}<li><code>{one}</code></li>{/each}
	</ul>
	<ActionState of={action} />
	<div class="row">
		<button class="primary" onclick={() => action.run('Finishing', ondone)}>
			I have kept them
		</button>
	</div>
{:else}
	<Loaded from={enrolment}>
		{#snippet children(shown)}
			<Form onsubmit={() => action.run('Checking', give)}>
				{#if shown}
					<p>Scan this with an authenticator app on your phone, or type its key there.</p>
					<img src={shown.image} alt="QR code of the key" width="200" height="200" />
					<p>Key: <code>{shown.secret.replace(/(.{4})(?=.)/g, '$1 ')}</code></p>
				{/if}
				<TextField
					label="Code"
					autocomplete="one-time-code"
					autocapitalize="off"
					inputmode={enrolling ? 'numeric' : undefined}
					hint="The six digits in your authenticator app{enrolling ? '' : ', or a recovery code'}."
					bind:value={code}
				/>
				<ActionState of={action} />
				<div class="row"><button class="primary" disabled={action.busy}>Go on</button></div>
			</Form>
		{/snippet}
	</Loaded>
{/if}

<style>
	ul {
		--field: 150px;
		padding: 0;
		list-style: none;
	}
</style>
