import { sql } from 'kysely';
import { YEAR_TOTALS } from '$lib/domain/check';
import { indexBy, keysOf, recordOf } from '$lib/domain/collections';
import { cafe125Problem, isAlwaysCafe125, isPercentOfPay } from '$lib/domain/deductions';
import { ONGOING } from '$lib/domain/staff';
import * as typed from '$lib/domain/typed';
import { count } from '$lib/domain/words';
import type { Row } from '../../db/schema';
import { defaulted, defineImport, optional, required, type Batch } from '../description';
import { checkDates, dated, empNbr, keyOf, overStored, storeRows } from './common';

const KEY = ['empNbr', 'code', 'startDate'] as const;
const openingPayments = defaulted('Remaining Payments', typed.wholeNumber(0, ONGOING), ONGOING, {
	aliases: ['Remain Pymts']
});

interface Recurring {
	empNbr: string;
	code: string;
	startDate?: string | null;
	openingPayments?: number;
}
const recurringKey = (row: Recurring): string => keyOf(row.empNbr, row.code, row.startDate);

/** A count that payroll has moved is never reset by a file. */
async function withMovedCountsKept<Own extends Recurring>(
	batch: Batch<Own>,
	table: 'deductions' | 'stipends'
): Promise<(Own & { startDate: string | null })[]> {
	const moved = await batch.context.db
		.selectFrom(sql.table(table).$castTo<Row<'deductions' | 'stipends'>>().as('own'))
		.innerJoin('paymentBalances', 'paymentBalances.id', 'own.id')
		.select(['empNbr', 'code', 'startDate', 'openingPayments'])
		.where('moved', '=', true)
		.execute();
	const counts = indexBy(moved, recurringKey);
	let kept = 0;
	const rows = batch.rows.map((row) => {
		const stored =
			row.openingPayments === undefined
				? undefined
				: counts.get(recurringKey(row))?.openingPayments;
		if (stored !== undefined && stored !== row.openingPayments) kept++;
		return {
			...row,
			startDate: row.startDate ?? null,
			openingPayments: stored ?? row.openingPayments
		};
	});
	if (kept > 0)
		batch.note(
			`The remaining payments of ${count(kept, 'row')} were kept, since payroll has moved them. To start a new count, give the row a start date.`
		);
	return rows;
}

export const deductions = defineImport({
	name: 'deductions',
	key: KEY,
	columns: {
		empNbr,
		code: required('Code', typed.digits(3), {
			names: 'deductionCodes',
			aliases: ['Deduction Code']
		}),
		amount: defaulted('Amount', typed.amount, '0', { aliases: ['Net Amount'] }),
		employerAmount: defaulted('Employer Amount', typed.amount, '0', { aliases: ['Emplr Contrib'] }),
		openingPayments,
		cafe125: optional('Cafe 125', typed.yesNo),
		refund: defaulted('Refund', typed.yesNo, false),
		employerFactor: defaulted('Emplr Contrib Factor', typed.wholeNumber(0, 26), 1),
		teaFactor: defaulted('TEA Contrib Factor', typed.wholeNumber(0, 26), 1),
		...dated
	},
	async store(batch) {
		const { db } = batch.context;
		const codes = indexBy(
			await db.selectFrom('deductionCodes').selectAll().execute(),
			({ code }) => code
		);
		const stored = indexBy(
			await db
				.selectFrom('deductions')
				.select([...KEY, 'cafe125'])
				.execute(),
			recurringKey
		);
		checkDates(batch);
		const rows = (await withMovedCountsKept(batch, 'deductions')).map((row, index) => {
			const code = codes.get(row.code);
			const cafe125 =
				overStored(row, stored.get(recurringKey(row))).cafe125 ??
				(code !== undefined && isAlwaysCafe125(code.type));
			const problem = code && cafe125Problem(code, cafe125);
			if (problem) batch.refuse(index, 'cafe125', problem);
			if (code && isPercentOfPay(code.type) && row.refund)
				batch.refuse(
					index,
					'refund',
					'This code takes a percent of pay. Refund a flat amount with a Ded Refund.'
				);
			return { ...row, cafe125 };
		});
		return storeRows(batch, 'deductions', KEY, rows);
	}
});

export const stipends = defineImport({
	name: 'stipends',
	key: KEY,
	columns: {
		empNbr,
		code: required('Extra Duty Code', typed.code, {
			names: 'extraDutyCodes',
			aliases: ['Stipend Code', 'Stipend']
		}),
		amount: required('Amount', typed.amount),
		openingPayments,
		accountCode: optional('Account Code', typed.accountCode, { names: 'accounts' }),
		...dated
	},
	async store(batch) {
		checkDates(batch);
		return storeRows(batch, 'stipends', KEY, await withMovedCountsKept(batch, 'stipends'));
	}
});

export const openingBalances = defineImport({
	name: 'opening-balances',
	key: ['empNbr', 'year', 'quarter'],
	columns: {
		empNbr,
		year: required('Year', typed.wholeNumber(2020, 2099)),
		quarter: optional('Quarter', typed.wholeNumber(1, 4)),
		...recordOf(keysOf(YEAR_TOTALS), (total) => defaulted(YEAR_TOTALS[total], typed.amount, '0')),
		unemploymentWages: optional('Unemployment Wages', typed.amount),
		overtimePremium: defaulted('Overtime Premium', typed.amount, '0')
	},
	store(batch) {
		// Without a figure the gross stands in, so that the wage base is not taxed a second time.
		const rows = batch.rows.map((row) => ({
			...row,
			quarter: row.quarter ?? null,
			unemploymentWages:
				row.unemploymentWages ?? row.gross ?? (row.unemploymentWages === null ? '0' : undefined)
		}));
		return storeRows(batch, 'openingBalances', ['empNbr', 'year', 'quarter'], rows);
	}
});
