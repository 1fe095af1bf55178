<script lang="ts">
	import { page } from '$app/state';
	import Empty from '$lib/ui/Empty.svelte';
</script>

<main>
	<Empty
		title={page.status === 404 ? 'There is no such screen' : 'This screen could not be opened'}
	>
		Everything that you saved is safe. <a href="/" data-sveltekit-reload>Go to the home screen</a>.
	</Empty>
</main>
