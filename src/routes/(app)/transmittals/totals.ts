import { Money, sumAmounts, sumFigures } from '$lib/domain/money';
import type { Entry } from '$lib/domain/transmittals/entry';
import { describeSize } from '$lib/domain/transmittals/summary';

/** Hours, days and typed amounts. The server prices the rest. */
export function describeTotal(entries: readonly Entry[]): string {
	const typedAmount = ({ kind, amount, hours, rate }: Entry): string | null =>
		amount ??
		(kind === 'extraDuties' && hours && rate
			? Money.round(sumFigures([rate]).times(hours)).toString()
			: null);
	const amounts = entries.flatMap((entry) => typedAmount(entry) ?? []);
	const sumOf = (field: 'hours' | 'days'): string | null =>
		entries.some((entry) => entry[field] !== null)
			? sumFigures(entries.map((entry) => entry[field])).toFixed()
			: null;
	return describeSize({
		amount: amounts.length > 0 ? sumAmounts(amounts) : null,
		hours: sumOf('hours'),
		days: sumOf('days')
	});
}
