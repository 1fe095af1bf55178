import type { PayDate } from '$lib/domain/pay-dates';
import type { TypedEntry } from '$lib/domain/transmittals/entry';
import type { Lookups } from '$lib/domain/transmittals/lookups';
import { payDatesTaking } from '$lib/domain/transmittals/rules';
import { draftOf } from './draft';

/** The entry's own pay date while that takes it; otherwise the next one that does. */
export function nextPayDateFor(typed: TypedEntry, lookups: Lookups): PayDate | undefined {
	const draft = draftOf(typed);
	const taking = payDatesTaking(draft, lookups);
	const own = lookups.payDates.get(draft.payDateId);
	return taking.find((date) => date.payDate >= (own?.payDate ?? '')) ?? taking[0];
}
