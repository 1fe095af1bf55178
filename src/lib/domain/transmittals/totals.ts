import { Money, sumAmounts, sumFigures } from '../money';
import type { Entry } from './entry';
import { describeSize } from './summary';

export interface Totals {
	entries: number;
	/** Null where no entry has one. */
	hours: string | null;
	days: string | null;
	amount: string | null;
	employerAmount: string | null;
}

function typedAmount({ kind, amount, hours, rate }: Entry): string | null {
	return (
		amount ??
		(kind === 'extraDuties' && hours && rate
			? Money.round(sumFigures([rate]).times(hours)).toString()
			: null)
	);
}

type LeaveUnits = { leaveTypes: ReadonlyMap<string, { unit: string }> };

/** Hours, days and typed amounts. The server prices the rest. */
export function totalsOf(typed: readonly Entry[], { leaveTypes }: LeaveUnits): Totals {
	const entries = typed.map((entry) =>
		entry.kind === 'absence' && leaveTypes.get(entry.code ?? '')?.unit === 'hours'
			? { ...entry, hours: entry.days, days: null }
			: { ...entry, amount: typedAmount(entry) }
	);
	function sumOf(field: Exclude<keyof Totals, 'entries'>): string | null {
		const figures = entries.flatMap((entry) => entry[field] ?? []);
		if (figures.length === 0) return null;
		return field === 'hours' || field === 'days'
			? sumFigures(figures).toFixed()
			: sumAmounts(figures);
	}
	return {
		entries: entries.length,
		hours: sumOf('hours'),
		days: sumOf('days'),
		amount: sumOf('amount'),
		employerAmount: sumOf('employerAmount')
	};
}

export const describeTotal = (entries: readonly Entry[], units: LeaveUnits): string =>
	describeSize(totalsOf(entries, units));
