<script lang="ts">
	import { page } from '$app/state';
	import { Remote } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Run from './Run.svelte';

	const { api } = getSession();
	const run = new Remote(() => api.payroll.run.query({ cycleId: page.params.cycleId ?? '' }));
</script>

<Loaded from={run}>
	{#snippet children(loaded)}<Run run={loaded} reload={run.reload} />{/snippet}
</Loaded>
