<script lang="ts">
	const { label }: { label: string } = $props();
</script>

<div class="row quiet" role="status"><span></span>{label}…</div>

<style>
	span {
		width: 18px;
		height: 18px;
		border: 2px solid var(--line);
		border-top-color: var(--accent);
		border-radius: 50%;
		animation: turn 0.8s linear infinite;
	}
	@keyframes turn {
		to {
			rotate: 1turn;
		}
	}
	@media (prefers-reduced-motion: reduce) {
		span {
			animation-duration: 3s;
		}
	}
</style>
