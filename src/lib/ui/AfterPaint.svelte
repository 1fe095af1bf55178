<!-- Draws its content a frame later, so that the form beside it can be used sooner. -->
<script lang="ts">
	import { onMount, type Snippet } from 'svelte';

	const { children }: { children: Snippet } = $props();
	// A hidden tab has no frames.
	let painted = $state(document.hidden);
	onMount(() => void requestAnimationFrame(() => setTimeout(() => (painted = true))));
</script>

{#if painted}{@render children()}{/if}
