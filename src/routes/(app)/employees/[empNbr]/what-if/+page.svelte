<script lang="ts">
	import { page } from '$app/state';
	import { Remote } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import WhatIf from './WhatIf.svelte';

	const { api } = getSession();
	const empNbr = $derived(page.params.empNbr ?? '');
	const start = new Remote(() => api.staff.whatIf.mutate({ empNbr, changes: null }));
</script>

<Loaded from={start}>
	{#snippet children(loaded)}<WhatIf {empNbr} start={loaded} />{/snippet}
</Loaded>
