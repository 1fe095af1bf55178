import { SvelteSet } from 'svelte/reactivity';

/** Ticked rows. With Shift, a tick reaches back to the row ticked before it. */
export class Selection {
	readonly ids = new SvelteSet<string>();
	private anchor: string | undefined;

	set(ids: readonly string[], on: boolean): void {
		for (const id of ids) {
			if (on) this.ids.add(id);
			else this.ids.delete(id);
		}
	}

	tick(order: readonly string[], id: string, on: boolean, shift: boolean): void {
		const at = order.indexOf(id);
		const from = shift && this.anchor ? order.indexOf(this.anchor) : -1;
		this.set(from < 0 ? [id] : order.slice(Math.min(from, at), Math.max(from, at) + 1), on);
		this.anchor = id;
	}
}
