<script lang="ts">
	import { STEPS, type Step } from '$lib/domain/pay-dates';
	import Badge from '$lib/ui/Badge.svelte';

	const { step }: { step: Step } = $props();
</script>

<Badge tone={step === 'interfaced' ? 'good' : step === 'open' ? 'neutral' : 'warn'}>
	{STEPS[step]}
</Badge>
