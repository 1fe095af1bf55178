import { fold } from '$lib/domain/words';

/** Finds items that hold every word typed, ignoring case, accents and punctuation. */
export function searchOver<Item>(
	items: readonly Item[],
	textOf: (item: Item) => string
): (query: string) => Item[] {
	const index = items.map((item) => ({ item, text: fold(textOf(item)) }));
	return (query) => {
		const words = fold(query).split(/\s+/).filter(Boolean);
		const found = index.filter(({ text }) => words.every((word) => text.includes(word)));
		// "Ana" is looking for Ana before Diana, and "107" for 000107 before 001070.
		const rank = ({ text }: { text: string }): number => {
			const own = text.split(/\s+/).flatMap((word) => [word, word.replace(/^0+/, '')]);
			return words.every((word) => own.includes(word))
				? 0
				: words.every((word) => own.some((one) => one.startsWith(word)))
					? 1
					: 2;
		};
		if (words.length === 0) return found.map(({ item }) => item);
		return found
			.map((one) => ({ ...one, rank: rank(one) }))
			.sort((a, b) => a.rank - b.rank)
			.map(({ item }) => item);
	};
}

export interface Choice {
	value: string;
	label: string;
	detail?: string;
	/** More to search by. */
	words?: string;
}
