import { indexBy, keysOf } from '../collections';
import type { PayDate } from '../pay-dates';
import type { EmployeeCopy, TableRow, Tables } from '../sync';
import { KINDS, type Kind } from './kinds';

/** What the entry rules need to know. The device and the server build it from the same records. */
export type Lookups = { [Name in keyof Tables]: ReadonlyMap<string, Tables[Name]> } & {
	employees: ReadonlyMap<string, EmployeeCopy>;
};

export function buildLookups(
	rows: readonly TableRow[],
	employees: readonly EmployeeCopy[]
): Lookups {
	const table = <Name extends keyof Tables>(name: Name): Map<string, Tables[Name]> =>
		new Map(
			rows.filter((row) => row.table === name).map((row) => [row.key, row.values as Tables[Name]])
		);
	return {
		employees: indexBy(employees, (employee) => employee.empNbr),
		payDates: table('payDates'),
		campuses: table('campuses'),
		jobCodes: table('jobCodes'),
		accounts: table('accounts'),
		extraDutyCodes: table('extraDutyCodes'),
		deductionCodes: table('deductionCodes')
	};
}

export function payDatesInOrder(lookups: Lookups): PayDate[] {
	return [...lookups.payDates.values()].sort((a, b) => a.payDate.localeCompare(b.payDate));
}

/** The codes that a kind offers, each with the words to show for it. */
export function codesFor(kind: Kind, lookups: Lookups): Map<string, string> {
	const from = KINDS[kind].codes?.from ?? {};
	if (typeof from !== 'string')
		return new Map(keysOf(from).map((code) => [code, from[code] ?? code]));
	const rows =
		from === 'extraDutyCodes'
			? [...lookups.extraDutyCodes.values()]
			: [...lookups.deductionCodes.values()].filter((row) => row.type !== 'A3');
	return new Map(rows.map((row) => [row.code, `${row.code} ${row.description}`]));
}
