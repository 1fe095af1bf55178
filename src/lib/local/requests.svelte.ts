// The state of a request, for screens that need the server.
import { untrack } from 'svelte';
import { messageOf } from './api';

/** Something read from the server. It is read again whenever what `load` uses changes. */
export class Remote<Value> {
	value = $state.raw<Value>();
	error = $state('');
	private latest = 0;

	constructor(private readonly load: () => Promise<Value>) {
		$effect(() => {
			const pending = load();
			untrack(() => {
				this.value = undefined;
				void this.settle(pending);
			});
		});
	}

	/** Keeps showing the last value meanwhile. */
	readonly reload = (): Promise<void> => this.settle(this.load());

	private async settle(pending: Promise<Value>): Promise<void> {
		const mine = ++this.latest;
		this.error = '';
		try {
			const value = await pending;
			if (mine === this.latest) this.value = value;
		} catch (error) {
			if (mine === this.latest) this.error = messageOf(error);
		}
	}
}

/** Something that a button does, once at a time. */
export class Action {
	/** What is being done, in words; empty when nothing is. */
	doing = $state('');
	error = $state('');

	get busy(): boolean {
		return this.doing !== '';
	}

	/** Gives whether it worked. */
	async run(doing: string, work: () => Promise<unknown>): Promise<boolean> {
		if (this.busy) return false;
		this.doing = doing;
		this.error = '';
		try {
			await work();
			return true;
		} catch (error) {
			this.error = messageOf(error);
			return false;
		} finally {
			this.doing = '';
		}
	}
}
