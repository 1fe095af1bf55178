<!-- Saves itself when it is left. What cannot be saved stays in it, also across a reload. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import { describeProblems } from '$lib/domain/transmittals/entry';
	import { judgeEntry } from '$lib/domain/transmittals/rules';
	import { describeTotal } from '$lib/domain/transmittals/totals';
	import { messageOf } from '$lib/local/api';
	import { adding, changing, type ShownEntry } from '$lib/local/entries';
	import { recall, remember } from '$lib/local/remembered';
	import { getDevice } from '$lib/local/session.svelte';
	import TextField from '$lib/ui/TextField.svelte';
	import type { Cell } from './roster';
	import StateBadge from './StateBadge.svelte';

	interface Typing {
		text: string;
		/** The entry as it stood when the typing began. */
		seen?: ShownEntry;
	}
	const { cell, label, closed }: { cell: Cell; label: string; closed: boolean } = $props();
	const device = getDevice();
	const { user } = device.profile;
	const key = untrack(
		() => `roster of ${user.id} ${cell.blank.payDateId} ${cell.blank.campus} ${cell.key}`
	);
	const recalled = recall<Typing>(key);
	let typing = $state.raw(recalled);
	let error = $state(recalled && 'Not saved yet. Press Enter in it to save.');
	/** The user has been told of an entry that arrived while they typed. */
	let told = false;
	let saving = Promise.resolve();

	function hold(next: Typing | undefined): void {
		typing = next;
		remember(key, next);
	}

	async function save(): Promise<void> {
		const typed = typing;
		if (!typed) return;
		const { text, seen } = typed;
		const isEmptied = /^[\s0.]*$/.test(text);
		if (closed && isEmptied) {
			error = undefined;
			return hold(undefined);
		}
		told = !seen && cell.entry !== undefined;
		if (told && cell.entry) {
			error = `Not saved: ${cell.entry.hours} hours have been entered here meanwhile. Type the figure that should stand.`;
			return;
		}
		const { entry = null, problems } = isEmptied
			? {}
			: judgeEntry({ ...(seen ?? cell.blank), hours: text }, device.lookups, user, seen);
		error = problems && (problems.hours ?? describeProblems(problems));
		if (problems) return;
		const change =
			entry?.hours === seen?.hours
				? undefined
				: seen
					? changing(seen, entry)
					: entry && adding(entry);
		// Forgotten first: were the page to close now, recalling it could enter the hours twice.
		remember(key);
		try {
			if (change) await device.save(change);
		} catch (failure) {
			hold(typing);
			error = messageOf(failure);
			return;
		}
		if (typing === typed) return hold(undefined);
		// More was typed meanwhile, and it follows on from what has just been saved.
		const saved = change
			? entry &&
				({ ...seen, ...entry, id: change.recordId, revision: change.baseRevision } as ShownEntry)
			: seen;
		hold(typing && { text: typing.text, seen: saved ?? undefined });
	}

	const commit = (): void => void (saving = saving.then(save));
</script>

<TextField
	{label}
	hideLabel
	{error}
	hint={cell.others.length > 0
		? `And ${describeTotal(cell.others, device.lookups)} on its tab`
		: undefined}
	disabled={closed && !typing}
	inputmode="decimal"
	enterkeyhint="next"
	bind:value={
		() => typing?.text ?? cell.entry?.hours ?? '',
		(text) => hold({ text, seen: typing && !told ? typing.seen : cell.entry })
	}
	onfocus={({ currentTarget }) => currentTarget.select()}
	onblur={commit}
	onkeydown={({ key }) => key === 'Enter' && commit()}
/>
<div class="state">
	{#if cell.entry && !typing}<StateBadge state={cell.entry.state} />{/if}
</div>

<style>
	.state {
		justify-self: start;
	}
</style>
