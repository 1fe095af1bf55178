<script lang="ts">
	import { untrack } from 'svelte';
	import { keysOf } from '$lib/domain/collections';
	import { taxYear, YEAR_AMOUNTS, YEAR_PERCENTS, type TaxYear } from '$lib/domain/rates';
	import { FILING_STATUSES } from '$lib/domain/staff/codes';
	import { problemsOf } from '$lib/domain/typed';
	import { count } from '$lib/domain/words';
	import { remember } from '$lib/local/remembered';
	import { Action } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import ActionState from '$lib/ui/ActionState.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Form from '$lib/ui/Form.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import TextField from '$lib/ui/TextField.svelte';
	import Tick from '$lib/ui/Tick.svelte';
	import { DRAFT_KEY, TABLES } from './tables';

	const {
		initial,
		onsaved,
		oncancel
	}: { initial: TaxYear; onsaved: (year: number) => Promise<void>; oncancel: () => void } =
		$props();
	const { api } = getSession();
	const action = new Action();
	const COLUMNS = [
		[0, 'At least'],
		[1, 'Tax'],
		[2, 'Plus %']
	] as const;

	const form = $state(untrack(() => structuredClone(initial)));
	let tried = $state(false);
	const read = $derived(taxYear.safeParse(form));
	const problems = $derived(tried ? problemsOf(read.error) : {});

	$effect(() => void remember(DRAFT_KEY, form));

	async function save(): Promise<void> {
		tried = true;
		const { data } = read;
		if (!data || !(await action.run('Saving', () => api.rates.saveTaxYear.mutate(data)))) return;
		remember(DRAFT_KEY);
		await onsaved(data.year);
	}

	function cancel(): void {
		remember(DRAFT_KEY);
		oncancel();
	}
</script>

<Form onsubmit={save}>
	<Card
		title="Federal figures for {form.year}"
		about="From IRS Publication 15-T, annual percentage method. The form starts from the figures on file: change every one that differs."
	>
		<div class="columns fields">
			{#each keysOf(YEAR_AMOUNTS) as name (name)}
				<TextField
					label={YEAR_AMOUNTS[name]}
					inputmode="decimal"
					bind:value={form[name]}
					error={problems[name]}
				/>
			{/each}
			<TextField
				label="Roth-only catch-up over"
				inputmode="decimal"
				bind:value={
					() => form.rothCatchUpOver ?? '', (text) => (form.rothCatchUpOver = text || null)
				}
				error={problems.rothCatchUpOver}
			/>
			{#each keysOf(FILING_STATUSES) as status (status)}
				<TextField
					label="Line 1g, {FILING_STATUSES[status].toLowerCase()}"
					inputmode="decimal"
					bind:value={form.line1g[status]}
					error={problems[`line1g.${status}`]}
				/>
			{/each}
			{#each keysOf(YEAR_PERCENTS) as name (name)}
				<TextField
					label="{YEAR_PERCENTS[name]} %"
					inputmode="decimal"
					bind:value={form[name]}
					error={problems[name]}
				/>
			{/each}
		</div>
		<Tick
			label="Provisional: warn on every run that uses these figures"
			bind:checked={form.provisional}
		/>
	</Card>
	<div class="columns tables">
		{#each TABLES as { schedule, status, title } (title)}
			{@const rows = form[schedule][status]}
			<Card {title}>
				<div class="brackets">
					{#each COLUMNS as [, header] (header)}<span class="quiet small" aria-hidden="true">
							{header}
						</span>{/each}
					{#each rows as row, index (index)}
						{#each COLUMNS as [column, header] (column)}
							<TextField
								label="{title}, row {index + 1}, {header}"
								hideLabel
								inputmode="decimal"
								bind:value={row[column]}
								error={problems[`${schedule}.${status}.${index}.${column}`]}
							/>
						{/each}
					{/each}
				</div>
				<div class="row">
					<button
						type="button"
						class="plain"
						disabled={rows.length >= 20}
						onclick={() => rows.push(['', '', ''])}
					>
						Add a row
					</button>
					<button
						type="button"
						class="plain"
						disabled={rows.length <= 2}
						onclick={() => rows.pop()}
					>
						Remove the last row
					</button>
				</div>
			</Card>
		{/each}
	</div>
	{#if keysOf(problems).length > 0}<Notice tone="bad">
			Not saved: {count(keysOf(problems).length, 'figure needs', 'figures need')} a look.
		</Notice>{/if}
	<ActionState of={action} />
	<div class="row end">
		<button type="button" onclick={cancel}>Discard changes</button>
		<button class="primary" disabled={action.busy}>Save {form.year}</button>
	</div>
</Form>

<style>
	.fields {
		--field: 240px;
	}
	.tables {
		--column: 360px;
	}
	.brackets {
		display: grid;
		grid-template-columns: 3fr 3fr 2fr;
		gap: 4px 6px;
		text-align: right;
	}
</style>
