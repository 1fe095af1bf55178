<!-- Shows what an action will do before doing it, and stays open if it is refused. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import { Action } from '$lib/local/requests.svelte';
	import ActionState from './ActionState.svelte';
	import Dialog from './Dialog.svelte';

	interface Props {
		title: string;
		/** The button's words. */
		verb: string;
		doing?: string;
		disabled?: boolean;
		wide?: boolean;
		work: () => Promise<unknown>;
		onclose: () => void;
		children: Snippet;
	}
	const {
		title,
		verb,
		doing = 'Working',
		disabled,
		wide,
		work,
		onclose,
		children
	}: Props = $props();
	const action = new Action();

	async function confirm(): Promise<void> {
		// Read first: finishing the work may take this dialog off the screen.
		const close = onclose;
		if (await action.run(doing, work)) close();
	}
</script>

<Dialog {title} {wide} {onclose}>
	{@render children()}
	<ActionState of={action} />
	<div class="row end">
		<button onclick={onclose}>Go back</button>
		<button class="primary" disabled={disabled || action.busy} onclick={confirm}>{verb}</button>
	</div>
</Dialog>
