<script lang="ts">
	import type { Snippet } from 'svelte';

	const { label, children }: { label: string; children: Snippet } = $props();
	let wide = $state(0);
	let room = $state(0);
</script>

<!-- A table that scrolls sideways must be reachable by keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
	class="scroll"
	role="group"
	aria-label={label}
	tabindex={wide > room ? 0 : undefined}
	bind:clientWidth={room}
>
	<table aria-label={label} bind:clientWidth={wide}>{@render children()}</table>
</div>
