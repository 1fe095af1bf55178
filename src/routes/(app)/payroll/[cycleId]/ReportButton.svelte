<script lang="ts">
	import Download from '@lucide/svelte/icons/download';
	import { REPORT_TITLES, type ReportFormat, type ReportName } from '$lib/domain/reports';
	import { Action } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import ActionState from '$lib/ui/ActionState.svelte';
	import { downloadBase64, downloadCsv } from '$lib/ui/files';

	interface Props {
		name: ReportName;
		cycleId: string;
		format?: ReportFormat;
		wholePayDate?: boolean;
	}
	const { name, cycleId, format, wholePayDate }: Props = $props();
	const { api } = getSession();
	const action = new Action();

	async function make(): Promise<void> {
		const { fileName, csv, base64 } = await api.reports.make.mutate({
			name,
			cycleId,
			format,
			wholePayDate
		});
		if (base64) downloadBase64(fileName, base64);
		else downloadCsv(fileName, csv);
	}
</script>

<button class="plain" onclick={() => action.run('Preparing', make)}>
	<Download size={17} />{format === 'xlsx' ? 'For Excel' : REPORT_TITLES[name]}
</button>
<ActionState of={action} />
