<script lang="ts" generics="Value extends string">
	import Tick from './Tick.svelte';

	interface Props {
		label: string;
		chosen: Value[];
		options: Iterable<readonly [Value, string]>;
		error?: string;
	}
	let { label, chosen = $bindable(), options, error }: Props = $props();

	function set(value: Value, on: boolean): void {
		chosen = [...chosen.filter((one) => one !== value), ...(on ? [value] : [])];
	}
</script>

<fieldset>
	<legend>{label}</legend>
	<div class="columns fields">
		{#each options as [value, words] (value)}
			<Tick label={words} bind:checked={() => chosen.includes(value), (on) => set(value, on)} />
		{/each}
	</div>
	{#if error}<p class="error" role="alert">{error}</p>{/if}
</fieldset>

<style>
	div.columns {
		row-gap: 0;
	}
</style>
