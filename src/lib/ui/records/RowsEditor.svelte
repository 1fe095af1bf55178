<!-- Several rows of the same fields on one form. -->
<script lang="ts">
	import X from '@lucide/svelte/icons/x';
	import type { Cells, Fields, Problems } from '$lib/domain/records/fields';
	import FieldGrid from './FieldGrid.svelte';

	interface Props {
		/** What one row is called. */
		one: string;
		fields: Fields;
		rows: Cells[];
		problems: readonly Problems[];
	}
	let { one, fields, rows = $bindable(), problems }: Props = $props();
</script>

{#each rows as row, index (row)}
	<fieldset aria-label="{one} {index + 1}">
		<FieldGrid {fields} problems={problems[index]} bind:cells={rows[index] as Cells} />
		<button
			type="button"
			class="plain"
			aria-label="Remove {one} {index + 1}"
			onclick={() => rows.splice(index, 1)}
		>
			<X size={18} />
		</button>
	</fieldset>
{/each}
<div class="row"><button type="button" onclick={() => rows.push({})}>Add an {one}</button></div>

<style>
	fieldset {
		--field: 165px;
		display: grid;
		grid-template-columns: minmax(0, 1fr) auto;
		align-items: start;
		gap: 8px;
		padding-top: 12px;
		border-top: 1px solid var(--line);
	}
	fieldset > button {
		margin-top: 24px;
	}
</style>
