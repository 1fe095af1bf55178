<script lang="ts">
	interface Props {
		label: string;
		accept?: string;
		primary?: boolean;
		onchoose: (files: File[]) => void;
	}
	const { label, accept, primary = false, onchoose }: Props = $props();

	function onchange({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
		onchoose([...(input.files ?? [])]);
		// So that the same file can be chosen again once it has been fixed.
		input.value = '';
	}
</script>

<label class="button" class:primary>
	{label}<input class="unseen" type="file" multiple {accept} {onchange} />
</label>

<style>
	label {
		position: relative;
	}
	label:has(:focus-visible) {
		outline: 2px solid var(--accent);
		outline-offset: 2px;
	}
</style>
