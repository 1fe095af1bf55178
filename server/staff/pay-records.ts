import { sql } from 'kysely';
import { groupBy } from '$lib/domain/collections';
import { fullName } from '$lib/domain/staff/codes';
import { anyOf, type Db } from '../db/connect';
import type { EmployeeRecord, Job } from '../payroll/calculate/records';

export type PayRecord = Omit<EmployeeRecord, 'transmittals' | 'history'>;

/** Looks up an employee's rows, without the number that they were grouped by. */
export function rowsByEmployee<Row extends { empNbr: string }>(
	rows: readonly Row[]
): (empNbr: string) => Omit<Row, 'empNbr'>[] {
	const groups = groupBy(
		rows.map(({ empNbr, ...row }) => ({ empNbr, row })),
		({ empNbr }) => empNbr
	);
	return (empNbr) => groups.get(empNbr)?.map(({ row }) => row) ?? [];
}

const EARLIEST_FIRST = sql`start_date nulls first`;

async function loadJobs(db: Db, empNbrs: readonly string[]): Promise<(Job & { empNbr: string })[]> {
	const rows = await db
		.selectFrom('jobs')
		.leftJoin('contractBalances', 'jobId', 'id')
		.select(['id', 'empNbr', 'jobCode', 'startDate', 'endDate', 'isPrimary', 'payType', 'campus'])
		.select(['workersCompCode', 'standingHours', 'stateMinimum'])
		.select(
			sql<Job['contract']>`case when job_id is not null then json_build_object(
				'total', total::text, 'balance', balance::text, 'remainingPayments', remaining_payments,
				'annualPayments', annual_payments, 'salary', salary::text, 'contractDays', contract_days::text,
				'payoffDate', payoff_date, 'repricedPayment', repriced_payment::text,
				'repricedForTermination', repriced_for_termination
			) end`.as('contract')
		)
		.where('empNbr', '=', anyOf(empNbrs))
		.orderBy(EARLIEST_FIRST)
		.orderBy('jobCode')
		.execute();
	return rows;
}

/** Everything on file that decides these employees' pay, with today's balances, in a fixed order. */
export async function loadPayRecords(db: Db, empNbrs: readonly string[]): Promise<PayRecord[]> {
	const them = anyOf(empNbrs);
	const dated = ['empNbr', 'startDate', 'endDate'] as const;
	const jobs = rowsByEmployee(await loadJobs(db, empNbrs));
	const w4s = rowsByEmployee(
		await db.selectFrom('w4s').selectAll().where('empNbr', '=', them).execute()
	);
	const banks = rowsByEmployee(
		await db
			.selectFrom('bankAccounts')
			.select(['empNbr', 'accountDigest', 'amount', 'percent'])
			.where('empNbr', '=', them)
			.orderBy('position')
			.execute()
	);
	const retireeChanges = rowsByEmployee(
		await db
			.selectFrom('retireeChanges')
			.select(['empNbr', 'startDate', 'retireeSurcharge', 'ersRetiree'])
			.where('empNbr', '=', them)
			.orderBy('startDate')
			.execute()
	);
	const leave = rowsByEmployee(
		await db
			.selectFrom('leaveBalances')
			.select(['empNbr', 'id', 'code', 'balance'])
			.where('empNbr', '=', them)
			.orderBy('code')
			.execute()
	);
	const payRates = rowsByEmployee(
		await db
			.selectFrom('payRates')
			.selectAll()
			.where('empNbr', '=', them)
			.orderBy('jobCode')
			.orderBy(EARLIEST_FIRST)
			.execute()
	);
	const distributions = rowsByEmployee(
		await db
			.selectFrom('distributions')
			.selectAll()
			.where('empNbr', '=', them)
			.orderBy('jobCode')
			.orderBy(EARLIEST_FIRST)
			.orderBy('position')
			.execute()
	);
	const deductions = rowsByEmployee(
		await db
			.selectFrom('deductions')
			.innerJoin('paymentBalances', 'paymentBalances.id', 'deductions.id')
			.select([...dated, 'deductions.id', 'code', 'amount', 'remainingPayments'])
			.select(['employerAmount', 'cafe125', 'refund', 'employerFactor', 'teaFactor'])
			.where('empNbr', '=', them)
			.orderBy('code')
			.orderBy(EARLIEST_FIRST)
			.execute()
	);
	const stipends = rowsByEmployee(
		await db
			.selectFrom('stipends')
			.innerJoin('paymentBalances', 'paymentBalances.id', 'stipends.id')
			.select([...dated, 'stipends.id', 'code', 'amount', 'remainingPayments', 'accountCode'])
			.where('empNbr', '=', them)
			.orderBy('code')
			.orderBy(EARLIEST_FIRST)
			.execute()
	);
	const employees = await db
		.selectFrom('employees')
		.select([
			'empNbr',
			'lastName',
			'firstName',
			'payCampus',
			'payStatus',
			'frequency',
			'birthDate',
			'terminationDate'
		])
		.select(['fica', 'trsStatus', 'trsBeginDate', 'trsDay90', 'retireeSurcharge', 'ersRetiree'])
		.where('empNbr', '=', them)
		.orderBy('empNbr')
		.execute();

	return employees.map(({ lastName, firstName, ...employee }) => ({
		...employee,
		name: fullName({ lastName, firstName }),
		w4: w4s(employee.empNbr)[0] ?? null,
		bank:
			banks(employee.empNbr)
				.map((account) => [account.accountDigest, account.amount, account.percent].join(':'))
				.join() || null,
		retireeChanges: retireeChanges(employee.empNbr),
		leave: leave(employee.empNbr),
		jobs: jobs(employee.empNbr),
		payRates: payRates(employee.empNbr),
		distributions: distributions(employee.empNbr),
		deductions: deductions(employee.empNbr),
		stipends: stipends(employee.empNbr)
	}));
}
