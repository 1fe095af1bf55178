import { Decimal } from 'decimal.js';

/** For hours, rates and percents. Forty digits keep a quotient exact far below the cent. */
export const Exact = Decimal.clone({ precision: 40, rounding: Decimal.ROUND_HALF_UP });
export type Exact = Decimal;

/** A figure as whole digits over a power of ten. */
type Ratio = readonly [top: bigint, bottom: bigint];

const PLAIN = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** Without an exponent, a plus sign or leading zeros. */
const plain = (figure: Exact | string | number): string =>
	typeof figure === 'string' && PLAIN.test(figure)
		? figure
		: (typeof figure === 'object' ? figure : new Exact(figure)).toFixed();

const POWERS = Array.from({ length: 8 }, (_, power) => 10n ** BigInt(power));

function ratioOf(figure: Exact | string | number): Ratio {
	if (Number.isInteger(figure)) return [BigInt(figure as number), 1n];
	const text = plain(figure);
	const point = text.indexOf('.');
	if (point < 0) return [BigInt(text), 1n];
	const places = text.length - point - 1;
	return [
		BigInt(text.slice(0, point) + text.slice(point + 1)),
		POWERS[places] ?? 10n ** BigInt(places)
	];
}

/** Halves go away from zero. `bottom` is positive. */
const rounded = (top: bigint, bottom: bigint): bigint =>
	(2n * top + (top < 0n ? -bottom : bottom)) / (2n * bottom);

function withSeparators(text: string): string {
	const first = text.startsWith('-') ? 1 : 0;
	for (let at = text.indexOf('.') - 3; at > first; at -= 3)
		text = `${text.slice(0, at)},${text.slice(at)}`;
	return text;
}

/** A figure with thousands separators and at least two decimals, never rounded. */
export function formatFigure(figure: Exact | string): string {
	if (typeof figure === 'string' && /^[1-9]\d*\.\d\d$/.test(figure)) return withSeparators(figure);
	const [whole, fraction = ''] = plain(figure).split('.');
	const text = `${whole}.${fraction.length > 2 ? fraction.replace(/(?<=..)0+$/, '') : fraction.padEnd(2, '0')}`;
	return text === '-0.00' ? '0.00' : withSeparators(text);
}

/** A whole number of cents. A fraction gets in only by being rounded, so no rounding is hidden. */
export class Money {
	static readonly zero = new Money(0n);

	/** A worksheet shows one amount several times. */
	#text: string | undefined;

	private constructor(readonly cents: bigint) {}

	static of(amount: string): Money {
		if (amount === '0.00' || amount === '0') return Money.zero;
		if (/NaN|Infinity/.test(amount)) throw new RangeError(`${amount} is not whole cents`);
		const [top, bottom] = ratioOf(amount);
		if (bottom === 100n) return new Money(top);
		if ((top * 100n) % bottom !== 0n) throw new RangeError(`${amount} is not whole cents`);
		return new Money((top * 100n) / bottom);
	}

	/** To the cent, halves away from zero. */
	static round(exact: Exact): Money {
		if (!exact.isFinite()) throw new RangeError(`${exact.toString()} is not an amount`);
		const [top, bottom] = ratioOf(exact);
		return new Money(rounded(top * 100n, bottom));
	}

	static sum(amounts: readonly Money[]): Money {
		let total = Money.zero;
		for (const amount of amounts) total = total.plus(amount);
		return total;
	}

	static min(a: Money, b: Money): Money {
		return a.isMoreThan(b) ? b : a;
	}

	static max(a: Money, b: Money): Money {
		return a.isMoreThan(b) ? a : b;
	}

	get exact(): Exact {
		return new Exact(this.toString());
	}

	plus(other: Money): Money {
		return other.isZero() ? this : this.isZero() ? other : new Money(this.cents + other.cents);
	}

	minus(other: Money): Money {
		return other.isZero() ? this : new Money(this.cents - other.cents);
	}

	times(factor: Exact | string | number): Money {
		if (factor === 1 || this.isZero()) return this;
		const [top, bottom] = ratioOf(factor);
		return new Money(rounded(this.cents * top, bottom));
	}

	dividedBy(parts: number): Money {
		return new Money(rounded(this.cents, BigInt(parts)));
	}

	percent(percent: string): Money {
		if (this.isZero()) return this;
		const [top, bottom] = ratioOf(percent);
		return new Money(rounded(this.cents * top, bottom * 100n));
	}

	negated(): Money {
		return this.isZero() ? this : new Money(-this.cents);
	}

	abs(): Money {
		return this.isNegative() ? this.negated() : this;
	}

	atLeastZero(): Money {
		return this.isNegative() ? Money.zero : this;
	}

	isZero(): boolean {
		return this.cents === 0n;
	}

	isNegative(): boolean {
		return this.cents < 0n;
	}

	isPositive(): boolean {
		return this.cents > 0n;
	}

	isMoreThan(other: Money): boolean {
		return this.cents > other.cents;
	}

	/** Whether it passes that percent of a base, with nothing rounded. */
	isOverPercentOf(base: Money, percent: string): boolean {
		const [top, bottom] = ratioOf(percent);
		return this.cents * bottom * 100n > base.cents * top;
	}

	equals(other: Money): boolean {
		return this.cents === other.cents;
	}

	/** Shares that add up exactly: by largest remainder, ties to the earlier item. */
	split<Item>(items: readonly Item[], weightOf: (item: Item) => Exact | string): [Item, Money][] {
		if (items.length === 1) return items.map((item) => [item, this]);
		const ratios = items.map((item) => ({ item, ratio: ratioOf(weightOf(item)) }));
		const scale = ratios.reduce(
			(most, { ratio: [, bottom] }) => (bottom > most ? bottom : most),
			1n
		);
		const weights = ratios.map(({ item, ratio: [top, bottom] }) => ({
			item,
			weight: top * (scale / bottom)
		}));
		const whole = weights.reduce((sum, { weight }) => sum + weight, 0n);
		if (whole <= 0n) throw new RangeError('There is nothing to split over');

		const { cents } = this.abs();
		const shares = weights.map(({ item, weight }) => ({
			item,
			cents: (cents * weight) / whole,
			remainder: (cents * weight) % whole
		}));
		const left = shares.reduce((rest, share) => rest - share.cents, cents);
		for (const share of shares
			.toSorted((a, b) => Number(b.remainder - a.remainder))
			.slice(0, Number(left)))
			share.cents += 1n;
		return shares.map((share) => [
			share.item,
			new Money(this.isNegative() ? -share.cents : share.cents)
		]);
	}

	/** As stored and sent: `-1234.50`. */
	toString(): string {
		if (this.#text) return this.#text;
		const digits = String(this.isNegative() ? -this.cents : this.cents).padStart(3, '0');
		return (this.#text = `${this.isNegative() ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`);
	}

	toJSON(): string {
		return this.toString();
	}

	/** As shown: `-1,234.50`. */
	format(): string {
		return withSeparators(this.toString());
	}
}

export function sumAmounts(amounts: readonly string[]): string {
	return Money.sum(amounts.map((amount) => Money.of(amount))).toString();
}

export function sumFigures(figures: readonly (string | null)[]): Exact {
	return figures.reduce<Exact>((sum, figure) => sum.plus(figure ?? 0), new Exact(0));
}
