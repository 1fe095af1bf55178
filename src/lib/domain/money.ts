import { Decimal } from 'decimal.js';

/** For hours, rates and percents. Forty digits keep a quotient exact far below the cent. */
export const Exact = Decimal.clone({ precision: 40, rounding: Decimal.ROUND_HALF_UP });
export type Exact = Decimal;

/** A figure with thousands separators and at least two decimals, never rounded. */
export function formatFigure(figure: Exact | string): string {
	const value = typeof figure === 'string' ? new Exact(figure) : figure;
	const [whole = '', fraction] = value.toFixed(Math.max(2, value.decimalPlaces())).split('.');
	return `${whole.replace(/\B(?=(\d{3})+$)/g, ',')}.${fraction}`;
}

/** A whole number of cents. A fraction gets in only through `round`, so no rounding is hidden. */
export class Money {
	static readonly zero = new Money(new Exact(0));

	private constructor(readonly exact: Exact) {}

	static of(amount: string): Money {
		const exact = new Exact(amount);
		if (!(exact.decimalPlaces() <= 2)) throw new RangeError(`${amount} is not whole cents`);
		return new Money(exact);
	}

	/** To the cent, halves away from zero. */
	static round(exact: Exact): Money {
		if (!exact.isFinite()) throw new RangeError(`${exact.toString()} is not an amount`);
		return new Money(exact.toDecimalPlaces(2));
	}

	static sum(amounts: readonly Money[]): Money {
		return amounts.reduce((total, amount) => total.plus(amount), Money.zero);
	}

	static min(a: Money, b: Money): Money {
		return a.isMoreThan(b) ? b : a;
	}

	static max(a: Money, b: Money): Money {
		return a.isMoreThan(b) ? a : b;
	}

	plus(other: Money): Money {
		return other.isZero() ? this : new Money(this.exact.plus(other.exact));
	}

	minus(other: Money): Money {
		return other.isZero() ? this : new Money(this.exact.minus(other.exact));
	}

	times(factor: Exact | string | number): Money {
		return Money.round(this.exact.times(factor));
	}

	dividedBy(parts: number): Money {
		return Money.round(this.exact.dividedBy(parts));
	}

	percent(percent: string): Money {
		return Money.round(this.exact.times(percent).times('0.01'));
	}

	negated(): Money {
		return new Money(this.exact.negated());
	}

	abs(): Money {
		return this.isNegative() ? this.negated() : this;
	}

	atLeastZero(): Money {
		return this.isNegative() ? Money.zero : this;
	}

	isZero(): boolean {
		return this.exact.isZero();
	}

	isNegative(): boolean {
		return this.exact.isNegative() && !this.isZero();
	}

	isPositive(): boolean {
		return this.exact.isPositive() && !this.isZero();
	}

	isMoreThan(other: Money): boolean {
		return this.exact.greaterThan(other.exact);
	}

	equals(other: Money): boolean {
		return this.exact.equals(other.exact);
	}

	/** Shares that add up exactly: by largest remainder, ties to the earlier item. */
	split<Item>(items: readonly Item[], weightOf: (item: Item) => Exact): [Item, Money][] {
		if (items.length === 1) return items.map((item) => [item, this]);
		const whole = items.reduce((sum, item) => sum.plus(weightOf(item)), new Exact(0));
		if (!whole.greaterThan(0)) throw new RangeError('There is nothing to split over');

		const cents = this.exact.abs().times(100);
		const shares = items.map((item) => {
			const scaled = cents.times(weightOf(item));
			return { item, cents: scaled.dividedToIntegerBy(whole), remainder: scaled.modulo(whole) };
		});
		let left = shares.reduce((rest, share) => rest.minus(share.cents), cents);
		for (const share of [...shares].sort((a, b) => b.remainder.comparedTo(a.remainder))) {
			if (left.isZero()) break;
			share.cents = share.cents.plus(1);
			left = left.minus(1);
		}
		const cent = this.isNegative() ? '-0.01' : '0.01';
		return shares.map((share) => [share.item, new Money(share.cents.times(cent))]);
	}

	/** As stored and sent: `-1234.50`. */
	toString(): string {
		return this.isZero() ? '0.00' : this.exact.toFixed(2);
	}

	toJSON(): string {
		return this.toString();
	}

	/** As shown: `-1,234.50`. */
	format(): string {
		return formatFigure(this.exact);
	}
}

export function sumAmounts(amounts: readonly string[]): string {
	return Money.sum(amounts.map((amount) => Money.of(amount))).toString();
}

export function sumFigures(figures: readonly (string | null)[]): Exact {
	return figures.reduce<Exact>((sum, figure) => sum.plus(figure ?? 0), new Exact(0));
}
