import { createSubscriber } from 'svelte/reactivity';

const follow = createSubscriber((tick) => {
	const timer = setInterval(tick, 10_000);
	return () => clearInterval(timer);
});

/** Milliseconds since a moment. A screen that shows it stays true while it is left open. */
export function ageOf(instant: string): number {
	follow();
	return Date.now() - Date.parse(instant);
}
