<script lang="ts">
	import type { FieldProps } from './Field.svelte';

	let {
		label,
		error,
		hideLabel,
		disabled,
		onclick,
		checked = $bindable()
	}: FieldProps & {
		checked: boolean;
		disabled?: boolean;
		onclick?: (event: MouseEvent) => void;
	} = $props();
	const id = $props.id();
</script>

<div>
	<label class="tick">
		<input
			type="checkbox"
			{disabled}
			{onclick}
			bind:checked
			aria-invalid={error ? true : undefined}
			aria-describedby={error ? id : undefined}
		/>
		<span class:unseen={hideLabel}>{label}</span>
	</label>
	{#if error}<p {id} class="error" role="alert">{error}</p>{/if}
</div>
