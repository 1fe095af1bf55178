<!-- A form made from a description. What is half typed is kept across a reload, but for secrets. -->
<script lang="ts" generics="Own extends Fields">
	import { untrack, type Snippet } from 'svelte';
	import { keysOf } from '$lib/domain/collections';
	import {
		blanksOf,
		cellsOf,
		readCells,
		type Cells,
		type Fields,
		type Problems,
		type ValuesOf
	} from '$lib/domain/records/fields';
	import { recall, remember } from '$lib/local/remembered';
	import { Action } from '$lib/local/requests.svelte';
	import { getDevice } from '$lib/local/session.svelte';
	import ActionState from '../ActionState.svelte';
	import Dialog from '../Dialog.svelte';
	import Form from '../Form.svelte';
	import Notice from '../Notice.svelte';
	import FieldGrid from './FieldGrid.svelte';

	interface Props {
		title: string;
		fields: Own;
		initial?: object;
		/** Without one, nothing typed is kept on the device. */
		draftKey?: string;
		/** The fields that do not apply, given the rest. They are saved blank. */
		hidden?: (cells: Cells) => readonly string[];
		locked?: readonly string[];
		verb?: string;
		wide?: boolean;
		/** Gives what is wrong, by field, or nothing once it is saved. */
		save: (values: ValuesOf<Own>, cells: Cells) => Promise<Problems | undefined>;
		onclose: () => void;
		/** Below the fields. */
		children?: Snippet<[Cells]>;
		/** At the left of the buttons. */
		aside?: Snippet;
	}
	const {
		title,
		fields,
		initial,
		draftKey,
		hidden,
		locked,
		verb = 'Save',
		wide,
		save,
		onclose,
		children,
		aside
	}: Props = $props();
	const { user } = getDevice().profile;
	const action = new Action();

	const key = untrack(() => draftKey && `draft of ${user.id} ${draftKey}`);
	const start = untrack(() => cellsOf(fields, { ...blanksOf(fields), ...initial }));
	let cells = $state({ ...start, ...(key && recall<Cells>(key)) });
	let problems = $state<Problems>({});

	const leftOut = $derived(hidden?.(cells) ?? []);
	const shown = $derived(
		Object.fromEntries(Object.entries(fields).filter(([name]) => !leftOut.includes(name)))
	);
	const elsewhere = $derived(
		keysOf(problems)
			.filter((name) => !(name in shown))
			.map((name) => problems[name])
	);

	$effect(() => {
		// Only what was typed, so that a draft never brings back old values of the other fields.
		const typed = Object.entries(cells).filter(
			([name, cell]) => cell !== start[name] && !fields[name]?.secret
		);
		if (key) remember(key, typed.length > 0 ? Object.fromEntries(typed) : undefined);
	});

	function goBack(): void {
		if (key) remember(key);
		onclose();
	}

	async function submit(): Promise<void> {
		const typed = { ...cells, ...Object.fromEntries(leftOut.map((name) => [name, ''])) };
		const { values, ...read } = readCells(fields, typed);
		problems = read.problems;
		const saved =
			values &&
			(await action.run('Saving', async () => (problems = (await save(values, typed)) ?? {})));
		if (saved && keysOf(problems).length === 0) goBack();
	}
</script>

<Dialog {title} wide={wide ?? keysOf(fields).length > 4} {onclose}>
	<Form onsubmit={submit}>
		<FieldGrid fields={shown} {problems} {locked} bind:cells />
		{@render children?.(cells)}
		{#if elsewhere.length > 0}<Notice tone="bad">
				<span class="lines">{elsewhere.join('\n')}</span>
			</Notice>{/if}
		<ActionState of={action} />
		<div class="row apart">
			<div class="row">{@render aside?.()}</div>
			<div class="row">
				<button type="button" onclick={goBack}>Go back</button>
				<button class="primary" disabled={action.busy}>{verb}</button>
			</div>
		</div>
	</Form>
</Dialog>
