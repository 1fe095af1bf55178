<script lang="ts">
	import Download from '@lucide/svelte/icons/download';
	import { REPORT_TITLES, type ReportName } from '$lib/domain/reports';
	import { Action } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import ActionState from '$lib/ui/ActionState.svelte';
	import { downloadCsv } from '$lib/ui/files';

	const { name, cycleId }: { name: ReportName; cycleId: string } = $props();
	const { api } = getSession();
	const action = new Action();

	async function make(): Promise<void> {
		const { fileName, csv } = await api.reports.make.mutate({ name, cycleId });
		downloadCsv(fileName, csv);
	}
</script>

<button class="plain" onclick={() => action.run('Preparing', make)}>
	<Download size={17} />{REPORT_TITLES[name]}
</button>
<ActionState of={action} />
