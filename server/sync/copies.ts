// The records that devices copy, in the shape that they get them.
import { sql } from 'kysely';
import type {
	Copies,
	EmployeeCopy,
	ReturnedEntry,
	TableRow,
	Tables,
	TransmittalCopy
} from '$lib/domain/sync';
import { ENTRY_FIELDS, type TypedEntry } from '$lib/domain/transmittals/entry';
import { anyOf, type Db } from '../db/connect';
import { rowsByEmployee } from '../staff/pay-records';

/** Every code table. Accounts can number many thousands, so they can be narrowed. */
export async function readTableRows(db: Db, accountCodes?: readonly string[]): Promise<TableRow[]> {
	const tables: { [Name in keyof Tables]: Tables[Name][] } = {
		payDates: await db
			.selectFrom('payDates')
			.innerJoin('cycles', (join) =>
				join.onRef('payDateId', '=', 'payDates.id').on('adjustmentNbr', '=', 0)
			)
			.select([
				'payDates.id',
				'frequency',
				'payDate',
				'runType',
				'beginDate',
				'endDate',
				'cutOff',
				'step'
			])
			.execute(),
		campuses: await db.selectFrom('campuses').select(['code', 'name']).execute(),
		jobCodes: await db.selectFrom('jobCodes').select(['code', 'description']).execute(),
		accounts: await db
			.selectFrom('accounts')
			.select(['code', 'description'])
			.where('derived', '=', false)
			.$if(accountCodes !== undefined, (query) =>
				query.where('code', '=', anyOf(accountCodes ?? []))
			)
			.execute(),
		extraDutyCodes: await db
			.selectFrom('extraDutyCodes')
			.select(['code', 'description', 'accountType', 'expense373'])
			.execute(),
		deductionCodes: await db
			.selectFrom('deductionCodes')
			.select(['code', 'description', 'type', 'childSupport'])
			.execute()
	};
	return Object.entries(tables).flatMap(([table, rows]) =>
		rows.map((values) => ({
			table: table as keyof Tables,
			key: 'id' in values ? values.id : values.code,
			values
		}))
	);
}

export async function readEmployeeCopies(
	db: Db,
	empNbrs: readonly string[]
): Promise<EmployeeCopy[]> {
	const hasDistribution = sql<boolean>`exists (
		select from distributions as own where (own.emp_nbr, own.job_code, account_type) = (jobs.emp_nbr, jobs.job_code, 'G')
	)`;
	const jobsOf = rowsByEmployee(
		await db
			.selectFrom('jobs')
			.select([
				'empNbr',
				'jobCode',
				'isPrimary',
				'payType',
				'campus',
				'startDate',
				'endDate',
				hasDistribution.as('hasDistribution')
			])
			.where('empNbr', '=', anyOf(empNbrs))
			.orderBy('jobCode')
			.execute()
	);
	const employees = await db
		.selectFrom('employees')
		.select(['empNbr', 'lastName', 'firstName', 'frequency', 'payCampus', 'payStatus'])
		.where('empNbr', '=', anyOf(empNbrs))
		.execute();
	return employees.map((employee) => ({ ...employee, jobs: jobsOf(employee.empNbr) }));
}

function readTransmittalCopies(db: Db, ids: readonly string[]): Promise<TransmittalCopy[]> {
	return db
		.selectFrom('transmittals')
		.select([...ENTRY_FIELDS, 'id', 'revision', 'state', 'notPaidReason', 'enteredBy', 'enteredAt'])
		.where('id', '=', anyOf(ids))
		.where('deleted', '=', false)
		.execute();
}

async function readReturnedEntries(db: Db, ids: readonly string[]): Promise<ReturnedEntry[]> {
	const rows = await db
		.selectFrom('returnedEntries')
		.innerJoin('users', 'users.id', 'userId')
		.select([
			'returnedEntries.id',
			'transmittalId',
			'action',
			'typed',
			'serverVersion',
			'reason',
			'name as sentBy',
			'returnedAt'
		])
		.where('returnedEntries.id', '=', anyOf(ids))
		.where('resolution', 'is', null)
		.execute();
	return rows.map((row) => ({ ...row, typed: JSON.parse(row.typed) as TypedEntry }));
}

const keyed = <Copy>(copies: readonly Copy[], idOf: (copy: Copy) => string): Map<string, Copy> =>
	new Map(copies.map((copy) => [idOf(copy), copy]));

/** By collection: the records with these ids that still exist. */
export const READ_COPIES: {
	[Name in keyof Copies]: (db: Db, ids: readonly string[]) => Promise<Map<string, Copies[Name]>>;
} = {
	tables: async (db, ids) =>
		keyed(
			await readTableRows(
				db,
				ids.map((id) => id.replace('accounts:', ''))
			),
			(row) => `${row.table}:${row.key}`
		),
	employees: async (db, ids) =>
		keyed(await readEmployeeCopies(db, ids), (employee) => employee.empNbr),
	transmittals: async (db, ids) => keyed(await readTransmittalCopies(db, ids), (entry) => entry.id),
	returned: async (db, ids) => keyed(await readReturnedEntries(db, ids), (entry) => entry.id)
};
