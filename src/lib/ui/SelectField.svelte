<script lang="ts" generics="Value extends string">
	import Field, { type FieldProps } from './Field.svelte';

	interface Props extends FieldProps {
		value: Value;
		options: Iterable<readonly [Value, string]>;
		/** The words for no choice. */
		blank?: string;
		disabled?: boolean;
		onchange?: () => void;
	}
	let { value = $bindable(), options, blank, disabled, onchange, ...field }: Props = $props();
</script>

<Field {...field}>
	{#snippet children(control)}
		<select {...control} {disabled} bind:value {onchange}>
			{#if blank !== undefined}<option value="">{blank}</option>{/if}
			{#each options as [key, words] (key)}<option value={key}>{words}</option>{/each}
		</select>
	{/snippet}
</Field>
