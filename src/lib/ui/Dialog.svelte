<!-- Open for as long as it is drawn. -->
<script lang="ts">
	import type { Snippet } from 'svelte';

	const {
		title,
		wide = false,
		onclose,
		children
	}: { title: string; wide?: boolean; onclose: () => void; children: Snippet } = $props();
	const id = $props.id();

	function show(dialog: HTMLDialogElement): () => void {
		const opener = document.activeElement;
		dialog.showModal();
		return () => opener instanceof HTMLElement && opener.focus();
	}
</script>

<dialog {@attach show} class:wide aria-labelledby={id} {onclose}>
	<div class="stack">
		<h2 {id}>{title}</h2>
		{@render children()}
	</div>
</dialog>

<style>
	dialog {
		width: min(540px, 100vw - 32px);
		padding: 24px;
		border: 1px solid var(--line);
		border-radius: 14px;
		background: var(--surface);
		color: inherit;
		box-shadow: var(--shadow);
		text-align: left;
		white-space: normal;
	}
	.wide {
		width: min(860px, 100vw - 32px);
	}
	dialog::backdrop {
		background: rgb(10 16 14 / 0.5);
	}
	h2 {
		font-size: 1.2rem;
	}
</style>
