<!-- The fields of a record that have something in them. -->
<script lang="ts">
	import type { Fields, Values } from '$lib/domain/records/fields';
	import { getDevice } from '$lib/local/session.svelte';
	import Facts from '../Facts.svelte';
	import { describeNamed } from './named';

	const { fields, values }: { fields: Fields; values: object } = $props();
	const device = getDevice();
	const facts = $derived(
		Object.entries(fields).flatMap(([name, field]) => {
			const value = (values as Values)[name];
			const words = value === false ? '' : describeNamed(device.lookups, field, value);
			return words ? [[field.label, words] as const] : [];
		})
	);
</script>

{#if facts.length > 0}<Facts {facts} />{:else}<p class="quiet">Nothing on file.</p>{/if}
