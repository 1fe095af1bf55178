// The records that devices copy, in the shape that they get them.
import { sql } from 'kysely';
import { keysOf } from '$lib/domain/collections';
import { descriptionOf } from '$lib/domain/records/tables';
import {
	CODE_TABLES,
	type CodeTable,
	type Copies,
	type EmployeeCopy,
	type TableRow,
	type Tables,
	type TransmittalCopy
} from '$lib/domain/sync';
import { ENTRY_FIELDS } from '$lib/domain/transmittals/entry';
import { anyOf, type Db } from '../db/connect';
import { rowsByEmployee, withoutEmployee } from '../staff/pay-records';
import { SIGN_OFF_COLUMNS } from '../transmittals/readiness';
import { readStaffRecords } from '../staff/read-records';

/** Every code table. Accounts can number many thousands, so they can be narrowed. */
export async function readTableRows(db: Db, accountCodes?: readonly string[]): Promise<TableRow[]> {
	const someAccounts = accountCodes ? sql`and code = ${anyOf(accountCodes)}` : sql``;
	const rows: TableRow[] = [];
	for (const table of CODE_TABLES) {
		const columns = sql.join(keysOf(descriptionOf(table).fields).map((field) => sql.ref(field)));
		const only = table === 'accounts' ? sql`where not derived ${someAccounts}` : sql``;
		const found = await sql<
			Tables[CodeTable]
		>`select ${columns} from ${sql.table(table)} ${only}`.execute(db);
		for (const values of found.rows) rows.push({ table, key: values.code, values });
	}
	const payDates = await db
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
		.execute();
	return [
		...rows,
		...payDates.map((values) => ({ table: 'payDates' as const, key: values.id, values }))
	];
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
				'department',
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
		.select(['empNbr', 'lastName', 'firstName', 'frequency', 'payCampus', 'payStatus', 'subType'])
		.where('empNbr', '=', anyOf(empNbrs))
		.execute();
	return employees.map((employee) => ({
		...employee,
		jobs: jobsOf(employee.empNbr).map(withoutEmployee)
	}));
}

function readTransmittalCopies(db: Db, ids: readonly string[]): Promise<TransmittalCopy[]> {
	return db
		.selectFrom('transmittals')
		.select([
			...ENTRY_FIELDS,
			'id',
			'revision',
			'state',
			'notPaidReason',
			'enteredBy',
			'enteredAt',
			'changedBy',
			'absenceId'
		])
		.where('id', '=', anyOf(ids))
		.where('deleted', '=', false)
		.execute();
}

async function readReturnedEntries(db: Db, ids: readonly string[]): Promise<Copies['returned'][]> {
	const rows = await db
		.selectFrom('returnedEntries')
		.innerJoin('users', 'users.id', 'userId')
		.select([
			'returnedEntries.id',
			'subject',
			'recordId',
			'action',
			'typed',
			'base',
			'serverVersion',
			'reason',
			'name as sentBy',
			'returnedAt'
		])
		.where('returnedEntries.id', '=', anyOf(ids))
		.where('resolution', 'is', null)
		.execute();
	return rows.map((row) => ({
		...row,
		typed: JSON.parse(row.typed),
		base: row.subject === 'employee' ? JSON.parse(row.base) : null
	}));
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
	signOffs: async (db, ids) =>
		keyed(
			await db
				.selectFrom('signOffs')
				.select(SIGN_OFF_COLUMNS)
				.where('id', '=', anyOf(ids))
				.execute(),
			({ id }) => id
		),
	staff: async (db, ids) => keyed(await readStaffRecords(db, ids), (record) => record.empNbr),
	returned: async (db, ids) => keyed(await readReturnedEntries(db, ids), (entry) => entry.id)
};
