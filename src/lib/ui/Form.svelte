<!-- After a refused save, the focus goes to the first field that needs fixing. -->
<script lang="ts">
	import { tick, type Snippet } from 'svelte';

	const {
		label,
		onsubmit,
		children
	}: { label?: string; onsubmit: (form: HTMLFormElement) => unknown; children: Snippet } = $props();

	async function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): Promise<void> {
		event.preventDefault();
		const form = event.currentTarget;
		await onsubmit(form);
		await tick();
		form.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
	}
</script>

<form class="stack" novalidate aria-label={label} onsubmit={submit}>{@render children()}</form>
