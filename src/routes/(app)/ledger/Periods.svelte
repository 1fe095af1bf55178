<script lang="ts">
	import { addMonths, monthOf, today } from '$lib/domain/day';
	import { getSession } from '$lib/local/session.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Confirm from '$lib/ui/Confirm.svelte';
	import TextField from '$lib/ui/TextField.svelte';

	const { current, reload }: { current: string | null; reload: () => Promise<void> } = $props();
	const session = getSession();
	let asking = $state<{ verb: string; period: string }>();
</script>

<Card title="Accounting periods">
	<p>
		{current
			? `${current} is current, and ${addMonths(current, 1)} is next. Earlier ones are closed.`
			: "None is open, so each journal goes to its pay date's month."}
	</p>
	{#if session.may('closePeriods')}
		<div class="row">
			{#if current}
				{@const last = addMonths(current, -1)}
				<button
					onclick={() => (asking = { verb: `Close ${current}`, period: addMonths(current, 1) })}
				>
					Close {current}
				</button>
				<button class="plain" onclick={() => (asking = { verb: `Reopen ${last}`, period: last })}>
					Reopen {last}
				</button>
			{:else}
				<button onclick={() => (asking = { verb: 'Open the period', period: monthOf(today()) })}>
					Open a first period
				</button>
			{/if}
		</div>
	{/if}
</Card>

{#if asking}
	{@const { verb, period } = asking}
	<Confirm
		title="{verb}?"
		{verb}
		work={() => session.api.finance.setPeriod.mutate({ period }).finally(reload)}
		onclose={() => (asking = undefined)}
	>
		{#if !current}<TextField label="Period" bind:value={asking.period} />{/if}
		<p>New journals then go only to {period} or the month after it.</p>
	</Confirm>
{/if}
