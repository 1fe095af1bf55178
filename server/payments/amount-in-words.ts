const UNITS =
	'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
		' '
	);
const TENS = ['', '', ...'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ')];
const GROUPS = [
	[1e9, 'billion'],
	[1e6, 'million'],
	[1000, 'thousand'],
	[100, 'hundred']
] as const;

function inWords(whole: number): string {
	const [size, name] = GROUPS.find(([size]) => whole >= size) ?? [];
	if (size)
		return `${inWords(Math.floor(whole / size))} ${name}${whole % size ? ` ${inWords(whole % size)}` : ''}`;
	return (
		UNITS[whole] ?? `${TENS[Math.floor(whole / 10)]}${whole % 10 ? `-${UNITS[whole % 10]}` : ''}`
	);
}

/** `1234.50` is "One thousand two hundred thirty-four and 50/100". */
export function amountInWords(amount: string): string {
	const [dollars, cents] = amount.split('.');
	return `${inWords(Number(dollars)).replace(/^./, (first) => first.toUpperCase())} and ${cents}/100`;
}
