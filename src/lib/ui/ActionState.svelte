<script lang="ts">
	import type { Action } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import Notice from './Notice.svelte';
	import Progress from './Progress.svelte';

	const { of: action }: { of: Action } = $props();
	const { api, profile } = getSession();
	let far = $state<string | null>(null);

	// Only the server knows how far long work has got.
	$effect(() => {
		if (!action.busy || !profile) return;
		const timer = setInterval(
			() =>
				api.progress.query().then(
					(words) => (far = action.busy ? words : null),
					() => undefined
				),
			1500
		);
		return () => {
			clearInterval(timer);
			far = null;
		};
	});
</script>

{#if action.busy}
	<Progress label={far ?? action.doing} />
{:else if action.error}
	<Notice tone="bad"><span class="lines">{action.error}</span></Notice>
{/if}
