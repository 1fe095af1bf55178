import { setImmediate as nextTurn } from 'node:timers/promises';

/** Between these the database's connection gets a turn, so that it works while this process does. */
const ITEMS_A_TURN = 5;

/** Works through batches. While one is worked on, the database stores the last and loads the next. */
export async function overlap<Item, Result>(
	loads: readonly (() => Promise<Item[]>)[],
	work: (item: Item) => Result,
	/** Called as a batch ends. The step that it gives runs when the database is free. */
	prepareStore: (results: Result[]) => () => Promise<unknown>
): Promise<void> {
	async function workThrough(items: readonly Item[]): Promise<() => Promise<unknown>> {
		const results: Result[] = [];
		for (const item of items) if (results.push(work(item)) % ITEMS_A_TURN === 0) await nextTurn();
		return prepareStore(results);
	}

	let loaded = await loads[0]?.();
	let store = (): Promise<unknown> => Promise.resolve();
	for (let next = 1; loaded; next++) {
		const both = [store().then(() => loads[next]?.()), workThrough(loaded)] as const;
		// Both end before a failure is thrown, so that nothing is still writing at the rollback.
		await Promise.allSettled(both);
		[loaded, store] = await Promise.all(both);
	}
	await store();
}
