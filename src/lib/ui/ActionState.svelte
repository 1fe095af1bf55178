<script lang="ts">
	import type { Action } from '$lib/local/requests.svelte';
	import Notice from './Notice.svelte';
	import Progress from './Progress.svelte';

	const { of: action }: { of: Action } = $props();
</script>

{#if action.busy}
	<Progress label={action.doing} />
{:else if action.error}
	<Notice tone="bad"><span class="lines">{action.error}</span></Notice>
{/if}
