<script lang="ts">
	import { goto } from '$app/navigation';
	import { page } from '$app/state';
	import { keysOf } from '$lib/domain/collections';
	import { permissionFor, REPORTS } from '$lib/domain/reports';
	import { getSession } from '$lib/local/session.svelte';
	import Page from '$lib/ui/Page.svelte';
	import SelectField from '$lib/ui/SelectField.svelte';
	import ReportForm from './ReportForm.svelte';

	const session = getSession();
	const names = keysOf(REPORTS).filter((name) => session.may(permissionFor(name)));
	const name = $derived(names.find((one) => one === page.url.searchParams.get('name')) ?? names[0]);
</script>

<Page title="Reports">
	{#snippet actions()}
		<SelectField
			label="Report"
			options={names.map((one) => [one, REPORTS[one].title])}
			bind:value={
				() => name ?? '',
				(chosen) => goto(`?name=${chosen}`, { keepFocus: true, replaceState: true })
			}
		/>
	{/snippet}
	{#if name}{#key name}<ReportForm {name} />{/key}{/if}
</Page>
