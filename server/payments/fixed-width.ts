// Fields of the banks' fixed-width files.
import { Money } from '$lib/domain/money';

const UNMARKED: Record<string, string> = { Đ: 'D', Ø: 'O', Ł: 'L', Æ: 'AE', Œ: 'OE', '’': "'" };

/** Upper-case ASCII, cut or padded to its width. */
export function text(value: string, width: number): string {
	const ascii = value
		.normalize('NFKD')
		.replace(/\p{M}/gu, '')
		.toUpperCase()
		.replace(/[^ -~]/gu, (other) => UNMARKED[other] ?? ' ');
	return ascii.slice(0, width).padEnd(width);
}

/** A figure is never cut to fit. */
export function digits(value: string | number, width: number): string {
	if (String(value).length > width) throw new RangeError(`A figure does not fit ${width} digits`);
	return String(value).padStart(width, '0');
}

export const cents = (amount: Money, width: number): string => digits(String(amount.cents), width);
