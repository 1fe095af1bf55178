<script lang="ts">
	import ChevronLeft from '@lucide/svelte/icons/chevron-left';
	import type { Snippet } from 'svelte';

	interface Props {
		title: string;
		about?: string;
		back?: { href: string; label: string };
		actions?: Snippet;
		children: Snippet;
	}
	const { title, about, back, actions, children }: Props = $props();
</script>

<svelte:head><title>{title} · Paydate</title></svelte:head>

<div class="stack">
	<header class="row apart bottom">
		<div>
			{#if back}
				<a class="back no-print" href={back.href}><ChevronLeft size={16} />{back.label}</a>
			{/if}
			<h1>{title}</h1>
			{#if about}<p class="quiet">{about}</p>{/if}
		</div>
		{#if actions}<div class="row bottom no-print">{@render actions()}</div>{/if}
	</header>
	{@render children()}
</div>

<style>
	.back {
		display: inline-flex;
		align-items: center;
		min-height: var(--target);
		margin: -16px 0 -4px -4px;
		font-size: 0.875rem;
		font-weight: 550;
		text-decoration: none;
	}
	p {
		margin-top: 4px;
	}
</style>
