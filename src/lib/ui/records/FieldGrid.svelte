<script lang="ts">
	import type { Cells, Fields, Problems } from '$lib/domain/records/fields';
	import FieldInput from './FieldInput.svelte';

	interface Props {
		fields: Fields;
		cells: Cells;
		problems?: Problems;
		locked?: readonly string[];
		blank?: string;
	}
	let { fields, cells = $bindable(), problems = {}, locked = [], blank }: Props = $props();
</script>

<div class="columns fields">
	{#each Object.entries(fields) as [name, field] (name)}
		<FieldInput
			{field}
			{blank}
			error={problems[name]}
			disabled={locked.includes(name)}
			bind:cell={cells[name]}
		/>
	{/each}
</div>
