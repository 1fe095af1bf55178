<script lang="ts">
	import { typedDay } from '$lib/domain/day';
	import { day } from '$lib/domain/typed';
	import type { FieldProps } from './Field.svelte';
	import TextField from './TextField.svelte';

	let { value = $bindable(), ...field }: FieldProps & { value: string; disabled?: boolean } =
		$props();

	/** Shows how the digits were read. */
	function tidy(): void {
		const read = day.safeParse(value).data;
		if (read) value = typedDay(read);
	}
</script>

<TextField {...field} bind:value inputmode="numeric" placeholder="MMDDYYYY" onblur={tidy} />
