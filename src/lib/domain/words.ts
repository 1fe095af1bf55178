/** `1 check`, `2 checks` */
export function count(number: number, one: string, many = `${one}s`): string {
	return `${number < 1000 ? number : number.toLocaleString('en-US')} ${number === 1 ? one : many}`;
}

/** `a, b or c` */
export function list(items: readonly string[], joiner: 'and' | 'or' = 'and'): string {
	if (items.length < 2) return items.join('');
	return `${items.slice(0, -1).join(', ')} ${joiner} ${items.at(-1)}`;
}

/** Lower case without accents or punctuation, so that `pena` finds Peña and `orourke` O'Rourke. */
export function fold(text: string): string {
	return text
		.normalize('NFKD')
		.toLowerCase()
		.replace(/đ/g, 'd')
		.replace(/[^\p{L}\p{N}\s]/gu, '');
}

/** Folded, and without spaces: for telling whether two spellings name the same thing. */
export const squash = (text: string): string => fold(text).replace(/\s/g, '');
