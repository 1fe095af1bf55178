<script lang="ts">
	import type { Snippet } from 'svelte';
	import { cellsOf, type Cells, type Problems, type Values } from '$lib/domain/records/fields';
	import { descriptionOf, keyOf, type TableName } from '$lib/domain/records/tables';
	import { getDevice, getSession } from '$lib/local/session.svelte';
	import RecordDialog from '$lib/ui/records/RecordDialog.svelte';

	interface Props {
		table: TableName;
		/** Null for a new one. */
		row: Values | null;
		locked?: readonly string[];
		reload: () => Promise<void>;
		onclose: () => void;
		aside?: Snippet;
	}
	const { table, row, locked, reload, onclose, aside }: Props = $props();
	const { api } = getSession();
	const device = getDevice();
	const description = $derived(descriptionOf(table));

	async function save(_values: Values, cells: Cells): Promise<Problems> {
		const problems = await api.tables.save.mutate({
			table,
			cells,
			seen: row && cellsOf(description.fields, row)
		});
		device.sync();
		await reload();
		return problems;
	}
</script>

<RecordDialog
	title="{row ? 'Change' : 'Add'} {description.one}"
	fields={description.fields}
	initial={row ?? {}}
	draftKey="{table} {row ? keyOf(description, row) : 'new'}"
	locked={row ? (locked ?? description.key) : []}
	{save}
	{onclose}
	{aside}
/>
