<script lang="ts">
	import { FINDINGS, isFailure } from '$lib/domain/check';
	import { keysOf } from '$lib/domain/collections';
	import { formatDay } from '$lib/domain/day';
	import { isPosted } from '$lib/domain/pay-dates';
	import { count } from '$lib/domain/words';
	import type { Outputs } from '$lib/local/api';
	import { Action } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import ActionState from '$lib/ui/ActionState.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Disclosure from '$lib/ui/Disclosure.svelte';
	import Empty from '$lib/ui/Empty.svelte';
	import Paged from '$lib/ui/Paged.svelte';

	interface Props {
		run: Outputs['payroll']['run'];
		holdOut: (empNbr: string) => void;
		reload: () => Promise<void>;
	}
	const { run, holdOut, reload }: Props = $props();
	const session = getSession();
	const action = new Action();

	const FEW = 3;
	const posted = $derived(isPosted(run.cycle.step));
	const paid = $derived(new Set(run.checks.map((check) => check.empNbr)));
	const failures = $derived(run.findings.filter(isFailure).length);
	const groups = $derived(
		keysOf(FINDINGS)
			.map((kind) => ({ kind, findings: run.findings.filter((finding) => finding.kind === kind) }))
			.filter(({ findings }) => findings.length > 0)
	);

	function makeUp(findingId: string): void {
		void action.run('Adding the deduction', () =>
			session.api.payroll.makeUp.mutate({ findingId }).then(reload)
		);
	}
</script>

<Card
	flush
	title="Review"
	about="{count(failures, 'failure')} and {count(
		run.findings.length - failures,
		'warning'
	)}{failures > 0 ? '. A failure blocks posting.' : ''}"
>
	{#each groups as { kind, findings } (kind)}
		{@const failure = isFailure({ kind })}
		<Disclosure open={failure || findings.length <= FEW}>
			{#snippet summary()}
				<strong>{FINDINGS[kind][1]}</strong>
				<Badge tone={failure ? 'bad' : 'warn'}>{count(findings.length, FINDINGS[kind][0])}</Badge>
			{/snippet}
			<Paged items={findings} size={15}>
				{#snippet children(shown)}
					{#each shown as { id, empNbr, name, message, skipped, madeUpOn } (id)}
						<div class="finding">
							<p>
								{#if empNbr && paid.has(empNbr)}
									<a href="/payroll/{run.cycle.id}/checks/{empNbr}">{name}</a>:
								{:else if empNbr && session.may('seeStaff')}
									<a href="/employees/{empNbr}">{name}</a>:
								{:else if name}{name}:{/if}
								{message}
								{#if madeUpOn}
									<Badge tone="good">Addl Ded on {formatDay(madeUpOn)}</Badge>
								{:else if skipped && !posted}
									<span class="quiet">
										Once posted, it can be taken on the next pay date from here.
									</span>
								{/if}
							</p>
							{#if session.may('runPayroll') && empNbr}
								{#if failure}
									<button aria-label="Hold out {name}" onclick={() => holdOut(empNbr)}>
										Hold out
									</button>
								{:else if skipped && posted && !madeUpOn}
									<button onclick={() => makeUp(id)}>Take on the next pay date</button>
								{/if}
							{/if}
						</div>
					{/each}
				{/snippet}
			</Paged>
			{#if kind === 'skippedDeduction'}<ActionState of={action} />{/if}
		</Disclosure>
	{:else}
		<Empty title="Nothing to point out" />
	{/each}
</Card>

<style>
	.finding {
		display: flex;
		align-items: center;
		justify-content: space-between;
		gap: var(--gap);
	}
</style>
