// Which pay dates still take transmittals.
import { isPosted, payDateName, type PayDate } from '../pay-dates';
import type { TypedEntry } from './entry';
import { isKind, runTakes, type Kind } from './kinds';
import { payDatesInOrder, type Lookups } from './lookups';

/** Why a pay date takes no more changes, if it does not. */
export function closedReason(date: PayDate): string | undefined {
	if (date.step === 'open') return undefined;
	const done = isPosted(date.step) ? 'run and posted' : 'calculated';
	return `The ${payDateName(date)} payroll has been ${done}, so its transmittals cannot change.`;
}

/** Why a transmittal that the server holds can no longer be changed or deleted, if it cannot. */
export function frozenReason(
	transmittal: { state: string; payDateId: string },
	lookups: Lookups
): string | undefined {
	const date = lookups.payDates.get(transmittal.payDateId);
	return date && transmittal.state !== 'notPaid' ? closedReason(date) : undefined;
}

/** The lookups as they would be if a pay date were still open. */
export function asIfOpen(lookups: Lookups, payDateId: string): Lookups {
	const date = lookups.payDates.get(payDateId);
	return date
		? { ...lookups, payDates: new Map(lookups.payDates).set(payDateId, { ...date, step: 'open' }) }
		: lookups;
}

/** The open pay dates that would take an entry, soonest first. */
export function payDatesTaking(
	entry: { kind: Kind; standardGross?: boolean; empNbr?: string },
	lookups: Lookups
): PayDate[] {
	const frequency = lookups.employees.get(entry.empNbr ?? '')?.frequency;
	return payDatesInOrder(lookups).filter(
		(date) =>
			date.step === 'open' &&
			runTakes(date.runType, entry) &&
			(frequency ?? date.frequency) === date.frequency
	);
}

/** The entry's own pay date while that takes it; otherwise the next one that does. */
export function nextPayDateFor(
	{ kind, standardGross, empNbr, payDateId }: TypedEntry,
	lookups: Lookups
): PayDate | undefined {
	const taking = payDatesTaking(
		{
			kind: isKind(kind) ? kind : 'regHours',
			standardGross: standardGross === true,
			empNbr: String(empNbr)
		},
		lookups
	);
	const own = lookups.payDates.get(String(payDateId));
	return (
		taking.find((date) => date.id === own?.id) ??
		taking.find((date) => date.payDate >= (own?.payDate ?? '')) ??
		taking[0]
	);
}
