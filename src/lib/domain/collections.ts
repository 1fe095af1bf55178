/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(
	items: Iterable<Item>,
	keyOf: (item: Item) => Key
): Map<Key, Item[]> {
	const groups = new Map<Key, Item[]>();
	for (const item of items) {
		const key = keyOf(item);
		const group = groups.get(key);
		if (group) group.push(item);
		else groups.set(key, [item]);
	}
	return groups;
}

export function indexBy<Item, Key>(
	items: readonly Item[],
	keyOf: (item: Item) => Key
): Map<Key, Item> {
	return new Map(items.map((item) => [keyOf(item), item]));
}

export function keysOf<Key extends string>(record: Partial<Record<Key, unknown>>): Key[] {
	return Object.keys(record) as Key[];
}

export function recordOf<Key extends string, Value>(
	keys: readonly Key[],
	valueOf: (key: Key) => Value
): Record<Key, Value> {
	const record = {} as Record<Key, Value>;
	for (const key of keys) record[key] = valueOf(key);
	return record;
}

/** Orders text the same way in every locale. */
export function compareText(a: string, b: string): number {
	return a < b ? -1 : a > b ? 1 : 0;
}

export function chunksOf<Item>(items: readonly Item[], size: number): Item[][] {
	return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
		items.slice(index * size, (index + 1) * size)
	);
}
