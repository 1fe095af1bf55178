<script lang="ts">
	import { goto } from '$app/navigation';
	import { page } from '$app/state';
	import { ROLES } from '$lib/domain/roles';
	import { Action, Remote } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import ActionState from '$lib/ui/ActionState.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Form from '$lib/ui/Form.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Page from '$lib/ui/Page.svelte';
	import TextField from '$lib/ui/TextField.svelte';

	const session = getSession();
	const welcome = new Remote(() => session.api.welcome.read.query());
	const action = new Action();
	let email = $state(session.profile?.user.email ?? '');
	let password = $state('');

	$effect(() => {
		if (!welcome.value) return;
		session.serverIsDemo = welcome.value.demo !== null;
		if (welcome.value.stage !== 'ready') void goto('/welcome', { replaceState: true });
	});

	function signIn(email: string, password: string): Promise<boolean> {
		const next = new URL(page.url.searchParams.get('next') ?? '/', location.origin);
		return action.run('Signing in', async () => {
			await session.signIn(email, password);
			await goto(next.origin === location.origin ? next : '/', { replaceState: true });
		});
	}
</script>

<svelte:window ononline={welcome.reload} />

<Page title="Sign in" about={welcome.value?.districtName ?? undefined}>
	{#if welcome.error}
		<Notice tone="warn">
			Signing in needs a connection. Work that was saved on this device is kept, and is sent when
			its owner signs in.
		</Notice>
	{/if}
	<div class="columns">
		<Card>
			<Form onsubmit={() => signIn(email, password)}>
				<TextField label="E-mail address" type="email" autocomplete="username" bind:value={email} />
				<TextField
					label="Password"
					type="password"
					autocomplete="current-password"
					bind:value={password}
				/>
				<ActionState of={action} />
				<button class="primary" disabled={action.busy}>Sign in</button>
			</Form>
		</Card>
		{#if welcome.value?.demo}
			{@const demo = welcome.value.demo}
			<Card title="Try a role" about="Every demo password is {demo.password}.">
				<div class="stack tight">
					{#each demo.users as user (user.email)}
						<button disabled={action.busy} onclick={() => signIn(user.email, demo.password)}>
							{ROLES[user.role]}<span class="quiet small">{user.email}</span>
						</button>
					{/each}
				</div>
			</Card>
		{:else}
			<p class="quiet">
				Forgotten your password? Your district's Paydate administrator can set a new one.
			</p>
		{/if}
	</div>
</Page>

<style>
	.tight button {
		justify-content: space-between;
		border-color: var(--line);
	}
	span {
		font-weight: 400;
	}
</style>
