import { groupBy, indexBy } from '$lib/domain/collections';
import { Exact, formatFigure, Money, sumFigures } from '$lib/domain/money';
import { CONTRACT_PAY_TYPES, PAY_TYPES } from '$lib/domain/staff';
import * as typed from '$lib/domain/typed';
import { count } from '$lib/domain/words';
import { insertRows, type NewRow, type Written } from '../../db/bulk';
import { anyOf } from '../../db/connect';
import type { Row } from '../../db/schema';
import {
	defaulted,
	defineImport,
	NOTHING,
	optional,
	required,
	type Batch,
	type RowOf
} from '../description';
import {
	checkDates,
	dated,
	day,
	empNbr,
	jobCode,
	keyOf,
	overStored,
	storeRows,
	together
} from './common';

const JOB_KEY = ['empNbr', 'jobCode', 'startDate'] as const;
const jobKey = (row: { empNbr: string; jobCode: string; startDate?: string | null }): string =>
	keyOf(row.empNbr, row.jobCode, row.startDate);

const rates = {
	hourlyRate: optional('Hourly Rate', typed.rate),
	overtimeRate: optional('Overtime Rate', typed.rate)
};

const columns = {
	empNbr,
	jobCode,
	isPrimary: defaulted('Primary', typed.yesNo, false),
	payType: required('Pay Type', typed.choice(PAY_TYPES)),
	campus: required('Primary Campus', typed.digits(3), { names: 'campuses', aliases: ['Campus'] }),
	contractTotal: optional('Contract Total', typed.amount),
	annualPayments: optional('Annual Payments', typed.wholeNumber(1, 52)),
	openingPayments: optional('Remaining Payments', typed.wholeNumber(0, 52)),
	openingBalance: optional('Contract Balance', typed.signedAmount),
	contractDays: optional('Contract Days', typed.days),
	...rates,
	stateMinimum: optional('State Minimum', typed.amount),
	payoffDate: optional('Payoff Date', day),
	standingHours: optional('Standing Hours', typed.hours),
	workersCompCode: optional('W/C Code', typed.code, { names: 'workersCompCodes' }),
	...dated
};
type Job = Omit<RowOf<typeof columns>, keyof typeof rates>;
type Contract = Pick<
	Row<'jobs'>,
	'contractTotal' | 'annualPayments' | 'openingPayments' | 'openingBalance'
>;
type Refuse = (field: keyof Job, message: string) => void;

const NO_CONTRACT: Contract = {
	contractTotal: null,
	annualPayments: null,
	openingPayments: null,
	openingBalance: null
};
const isZero = (figure: string | null | undefined): boolean => new Exact(figure ?? 0).isZero();

function contractOf(job: Job, refuse: Refuse): Contract {
	const { contractTotal, annualPayments } = job;
	if (!CONTRACT_PAY_TYPES.includes(job.payType)) {
		if (!isZero(contractTotal)) refuse('contractTotal', `Pay type ${job.payType} has no contract.`);
		return NO_CONTRACT;
	}
	if (!contractTotal || !annualPayments) {
		refuse(
			contractTotal ? 'annualPayments' : 'contractTotal',
			`Pay type ${job.payType} needs a contract total and its annual payments.`
		);
		return NO_CONTRACT;
	}
	const total = Money.of(contractTotal);
	const openingPayments = job.openingPayments ?? annualPayments;
	const paid = total.dividedBy(annualPayments).times(Math.max(0, annualPayments - openingPayments));
	const balance = job.openingBalance
		? Money.of(job.openingBalance)
		: openingPayments === 0
			? Money.zero
			: total.minus(paid);
	if (balance.isMoreThan(total)) refuse('openingBalance', 'This is more than the contract total.');
	if (balance.isPositive() && openingPayments === 0)
		refuse(
			'openingPayments',
			`With no payments left, the balance of ${balance.format()} would never be paid.`
		);
	return { contractTotal, annualPayments, openingPayments, openingBalance: balance.toString() };
}

/** Once payroll has moved a contract, a file can no longer set its figures. */
function movedContract(wanted: Contract, stored: Contract, refuse: Refuse): Contract {
	if (
		wanted.contractTotal !== stored.contractTotal ||
		wanted.annualPayments !== stored.annualPayments
	) {
		refuse(
			'contractTotal',
			"Payroll has already paid on this contract. Re-price it on the employee's page, or give the new contract a start date."
		);
	}
	const { contractTotal, annualPayments, openingPayments, openingBalance } = stored;
	return { contractTotal, annualPayments, openingPayments, openingBalance };
}

function checkPrimaries(
	batch: Batch<RowOf<typeof columns>>,
	stored: readonly Row<'jobs'>[],
	rows: readonly NewRow<'jobs'>[]
): void {
	const jobsOf = groupBy(
		indexBy<NewRow<'jobs'>, string>([...stored, ...rows], jobKey).values(),
		(job) => job.empNbr
	);
	rows.forEach((job, index) => {
		const others = jobsOf.get(job.empNbr)?.filter((other) => other.jobCode !== job.jobCode) ?? [];
		const rival =
			job.isPrimary &&
			others.find(
				(other) => other.isPrimary && (other.startDate ?? null) === (job.startDate ?? null)
			);
		if (rival)
			batch.refuse(index, 'isPrimary', `The ${rival.jobCode} job is primary too. Only one can be.`);
		if (others.length > 0 && !jobsOf.get(job.empNbr)?.some((one) => one.isPrimary))
			batch.refuse(index, 'isPrimary', "Mark one of this employee's jobs as primary.");
	});
}

export const jobs = defineImport({
	name: 'jobs',
	key: JOB_KEY,
	columns,
	async store(batch) {
		const { db } = batch.context;
		const stored = await db
			.selectFrom('jobs')
			.selectAll()
			.where('empNbr', '=', anyOf(batch.rows.map((row) => row.empNbr)))
			.execute();
		const moved = new Set(
			(
				await db.selectFrom('contractBalances').select('jobId').where('moved', '=', true).execute()
			).map(({ jobId }) => jobId)
		);
		const storedByKey = indexBy(stored, jobKey);
		const rateRows: NewRow<'payRates'>[] = [];
		let kept = 0;

		const rows = batch.rows.map(({ hourlyRate, overtimeRate, ...cells }, index) => {
			const refuse: Refuse = (field, message) => batch.refuse(index, field, message);
			const before = storedByKey.get(jobKey(cells));
			// An opening balance that the file leaves out follows from the rest of its row.
			const job = overStored(
				cells,
				before && (cells.contractTotal ?? before.contractTotal) !== before.contractTotal
					? { ...before, openingBalance: null }
					: before
			);
			let contract = contractOf(job, refuse);
			if (before && moved.has(before.id)) {
				if (
					contract.openingBalance !== before.openingBalance ||
					contract.openingPayments !== before.openingPayments
				)
					kept++;
				contract = movedContract(contract, before, refuse);
			}
			if (!isZero(job.standingHours) && job.payType !== '3')
				refuse('standingHours', 'Only pay type 3 has standing hours.');
			if (job.payType === '3' && !before && isZero(hourlyRate))
				batch.refuse(index, 'hourlyRate', 'Pay type 3 needs an hourly rate.');
			const key = { empNbr: job.empNbr, jobCode: job.jobCode, startDate: job.startDate ?? null };
			const orNull = (figure: string | null | undefined): string | null | undefined =>
				figure && isZero(figure) ? null : figure;
			if (!isZero(hourlyRate) || !isZero(overtimeRate))
				rateRows.push({
					...key,
					hourlyRate: orNull(hourlyRate),
					overtimeRate: orNull(overtimeRate)
				});
			return {
				...cells,
				...key,
				...contract,
				isPrimary: job.isPrimary ?? false,
				contractDays: orNull(cells.contractDays),
				standingHours: orNull(cells.standingHours)
			};
		});
		checkDates(batch);
		checkPrimaries(batch, stored, rows);
		if (kept > 0)
			batch.note(`The balance of ${count(kept, 'contract')} was kept, since payroll has moved it.`);
		return together(
			await storeRows(batch, 'jobs', JOB_KEY, rows),
			await storeRows(batch, 'payRates', JOB_KEY, rateRows)
		);
	}
});

async function checkJobsExist<Own extends { empNbr: string; jobCode: string }>(
	batch: Batch<Own>
): Promise<void> {
	const held = await batch.context.db.selectFrom('jobs').select(['empNbr', 'jobCode']).execute();
	const keys = new Set(held.map((job) => keyOf(job.empNbr, job.jobCode)));
	batch.rows.forEach((row, index) => {
		if (!keys.has(keyOf(row.empNbr, row.jobCode)))
			batch.refuse(index, 'jobCode', `Employee ${row.empNbr} has no ${row.jobCode} job.`);
	});
}

export const payRates = defineImport({
	name: 'pay-rates',
	key: JOB_KEY,
	columns: { empNbr, jobCode, ...dated, startDate: required('Start Date', day), ...rates },
	async store(batch) {
		await checkJobsExist(batch);
		checkDates(batch);
		batch.rows.forEach((row, index) => {
			if (isZero(row.hourlyRate) && isZero(row.overtimeRate))
				batch.refuse(index, 'hourlyRate', 'Give an hourly or an overtime rate.');
		});
		// A new hourly rate with no overtime rate goes back to time and a half.
		return storeRows(
			batch,
			'payRates',
			JOB_KEY,
			batch.rows.map((row) => ({
				...row,
				overtimeRate: isZero(row.overtimeRate) ? null : row.overtimeRate
			}))
		);
	}
});

export const distributions = defineImport({
	name: 'distributions',
	key: [...JOB_KEY, 'accountCode', 'accountType'],
	columns: {
		empNbr,
		jobCode,
		accountCode: required('Account Code', typed.accountCode, { names: 'accounts' }),
		percent: required('Percent', typed.percent),
		accountType: defaulted('Account Type', typed.choice({ G: 'Pay', X: 'TRS 373' }), 'G', {
			aliases: ['Type']
		}),
		...dated
	},
	/** A job's rows for one start date replace those on file, as a set. */
	async store(batch) {
		const { db } = batch.context;
		const hadBadCells = batch.refused();
		await checkJobsExist(batch);
		checkDates(batch);
		const rows = batch.rows.map((row, index) => ({
			...row,
			index,
			accountType: row.accountType ?? 'G',
			startDate: row.startDate ?? null,
			endDate: row.endDate ?? null
		}));
		for (const { index, percent } of rows)
			if (isZero(percent)) batch.refuse(index, 'percent', 'This cannot be zero.');
		const sets = groupBy(rows, jobKey);
		for (const set of hadBadCells ? [] : sets.values()) {
			for (const type of ['G', 'X'] as const) {
				const own = set.filter((row) => row.accountType === type);
				const total = sumFigures(own.map((row) => row.percent));
				if (total.equals(100) || (type === 'X' && own.length === 0)) continue;
				batch.refuse(
					set[0]?.index ?? null,
					'percent',
					`This job's type ${type} rows add up to ${formatFigure(total)}%, and must make 100%.`
				);
			}
			const odd = set.find((row) => row.endDate !== set[0]?.endDate);
			if (odd) batch.refuse(odd.index, 'endDate', 'Rows that start together must end together.');
		}
		if (batch.refused()) return NOTHING;

		const stored = groupBy(
			await db.selectFrom('distributions').selectAll().orderBy('position').execute(),
			jobKey
		);
		const content = (set: readonly Omit<Row<'distributions'>, 'position'>[]): string =>
			set.map((row) => keyOf(row.accountCode, row.accountType, row.percent, row.endDate)).join();
		const written: Written = { added: [], changed: [] };
		const fresh: NewRow<'distributions'>[] = [];
		for (const [key, set] of sets) {
			const [first] = stored.get(key) ?? [];
			if (content(stored.get(key) ?? []) === content(set)) continue;
			if (first) {
				const { empNbr, jobCode, startDate } = first;
				await db
					.deleteFrom('distributions')
					.where((row) => row.and({ empNbr, jobCode, startDate }))
					.execute();
			}
			set.forEach(({ index, ...row }, position) => {
				fresh.push({ ...row, position });
				written[first ? 'changed' : 'added'].push(String(index));
			});
		}
		await insertRows(db, 'distributions', fresh);
		return written;
	}
});
