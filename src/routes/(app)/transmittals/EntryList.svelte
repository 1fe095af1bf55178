<script lang="ts">
	import Pencil from '@lucide/svelte/icons/pencil';
	import Trash2 from '@lucide/svelte/icons/trash-2';
	import { SvelteSet } from 'svelte/reactivity';
	import { describeSize } from '$lib/domain/transmittals/summary';
	import { count } from '$lib/domain/words';
	import { adding, changing, type ShownEntry } from '$lib/local/entries';
	import { Action } from '$lib/local/requests.svelte';
	import { getDevice, getSession } from '$lib/local/session.svelte';
	import Card from '$lib/ui/Card.svelte';
	import Empty from '$lib/ui/Empty.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Paged from '$lib/ui/Paged.svelte';
	import { searchOver } from '$lib/ui/search';
	import Table from '$lib/ui/Table.svelte';
	import TextField from '$lib/ui/TextField.svelte';
	import Tick from '$lib/ui/Tick.svelte';
	import { employeeName } from '../names';
	import { describeDetails } from './describe';
	import DuplicateDialog from './DuplicateDialog.svelte';
	import EditDialog from './EditDialog.svelte';
	import StateBadge from './StateBadge.svelte';
	import { describeTotal } from './totals';

	const { entries, open }: { entries: readonly ShownEntry[]; open: boolean } = $props();
	const device = getDevice();
	const mayEnter = getSession().may('enterTransmittals');
	const action = new Action();
	const selected = new SvelteSet<string>();
	let query = $state('');
	let editing = $state.raw<ShownEntry>();
	let deleted = $state.raw<ShownEntry>();
	let duplicating = $state(false);
	let done = $state('');

	const nameOf = (entry: ShownEntry): string => employeeName(device.lookups, entry.empNbr);
	const newestFirst = $derived(
		[...entries].sort(
			(a, b) => b.enteredAt.localeCompare(a.enteredAt) || nameOf(a).localeCompare(nameOf(b))
		)
	);
	const found = $derived(
		searchOver(
			newestFirst,
			(entry) => `${nameOf(entry)} ${entry.empNbr} ${describeDetails(entry, device.lookups)}`
		)(query)
	);
	const live = $derived(found.filter(({ state }) => state !== 'deletedOnDevice'));
	const ticked = $derived(live.filter(({ id }) => selected.has(id)));

	async function remove(entry: ShownEntry): Promise<void> {
		if (await action.run('Deleting', () => device.save(changing(entry, null)))) deleted = entry;
	}

	async function undo(entry: ShownEntry): Promise<void> {
		if (await action.run('Restoring', () => device.save(adding(entry)))) deleted = undefined;
	}
</script>

<div class="stack">
	{#if action.error}<Notice tone="bad">{action.error}</Notice>{/if}
	{#if done}<Notice tone="good">{done}</Notice>{/if}
	{#if deleted}
		{@const entry = deleted}
		<Notice>
			Deleted {describeSize(entry)} for {nameOf(entry)}.
			{#snippet action()}{#if open}<button class="plain" onclick={() => undo(entry)}>
						Undo
					</button>{/if}{/snippet}
		</Notice>
	{/if}
	<Card flush title={count(live.length, 'entry', 'entries')} about={describeTotal(live)}>
		{#snippet actions()}
			{#if entries.length > 8}<div class="search">
					<TextField
						label="Search entries"
						hideLabel
						type="search"
						placeholder="Search"
						bind:value={query}
					/>
				</div>{/if}
			{#if mayEnter && live.length > 0}
				<button class="plain" onclick={() => (duplicating = true)}>
					Duplicate {ticked.length > 0 ? 'selected' : 'all'}
				</button>
			{/if}
		{/snippet}
		{#if found.length === 0}
			<Empty
				title={entries.length > 0
					? 'Nothing matches'
					: open
						? 'Nothing entered yet'
						: 'Nothing was entered'}
			/>
		{:else}
			<Paged items={found}>
				{#snippet children(rows)}
					<Table label="Entries">
						<thead>
							<tr>
								{#if mayEnter}<th class="select no-print">
										<span class="unseen">Select</span>
									</th>{/if}
								<th>Employee</th>
								<th class="amount">Entered</th>
								<th class="no-print"><span class="unseen">Actions</span></th>
							</tr>
						</thead>
						<tbody>
							{#each rows as entry (entry.id)}
								{@const gone = entry.state === 'deletedOnDevice'}
								<tr>
									{#if mayEnter}
										<td class="select no-print">
											<Tick
												label="Select {nameOf(entry)}"
												hideLabel
												disabled={gone}
												bind:checked={
													() => selected.has(entry.id),
													(on) => (on ? selected.add(entry.id) : selected.delete(entry.id))
												}
											/>
										</td>
									{/if}
									<th scope="row">
										{nameOf(entry)} <span class="quiet small figure">{entry.empNbr}</span>
										<div class="quiet small details">{describeDetails(entry, device.lookups)}</div>
										{#if entry.notPaidReason}<div class="error details">
												{entry.notPaidReason}
											</div>{/if}
									</th>
									<td class="amount">
										<div class:gone>{describeSize(entry)}</div>
										<StateBadge state={entry.state} />
									</td>
									<td class="actions no-print">
										{#if mayEnter && !gone && (open || entry.state === 'notPaid')}
											<button
												class="plain"
												aria-label="Change {nameOf(entry)}"
												onclick={() => (editing = entry)}
											>
												<Pencil size={18} />
											</button><button
												class="plain"
												aria-label="Delete {nameOf(entry)}"
												onclick={() => remove(entry)}
											>
												<Trash2 size={18} />
											</button>
										{/if}
									</td>
								</tr>
							{/each}
						</tbody>
					</Table>
				{/snippet}
			</Paged>
		{/if}
	</Card>
</div>

{#if editing}<EditDialog entry={editing} onclose={() => (editing = undefined)} />{/if}
{#if duplicating}
	<DuplicateDialog
		entries={ticked.length > 0 ? ticked : live}
		ondone={(message) => (done = message)}
		onclose={() => (duplicating = false)}
	/>
{/if}

<style>
	.search {
		width: 160px;
	}
	.select {
		width: 1%;
		padding: 0 0 0 8px;
	}
	.select :global(label) {
		justify-content: center;
	}
	.select + th {
		padding-left: 0;
	}
	td.actions {
		padding-inline: 0 8px;
	}
	.details {
		font-weight: 400;
	}
	.gone {
		text-decoration: line-through;
	}
</style>
