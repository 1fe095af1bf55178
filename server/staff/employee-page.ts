import { YEAR_TOTALS, type YearTotal } from '$lib/domain/check';
import { keysOf } from '$lib/domain/collections';
import { requirePermission, type Context } from '../context';
import type { Row } from '../db/schema';
import { sums } from '../db/sums';
import { Refusal } from '../refusal';
import { loadPayRecords, type PayRecord } from './pay-records';

export interface EmployeePage extends Omit<PayRecord, 'bank'> {
	directDeposit: boolean;
	years: (Record<YearTotal, string> & { year: number })[];
	checks: Pick<Row<'postedChecks'>, 'id' | 'cycleId' | 'payDate' | 'runType' | 'gross' | 'net'>[];
	repricings: Pick<
		Row<'repricings'>,
		'id' | 'jobId' | 'totalChange' | 'reason' | 'madeBy' | 'madeAt'
	>[];
}

export async function readEmployee(context: Context, empNbr: string): Promise<EmployeePage> {
	requirePermission(context, 'seeStaff');
	const { db } = context;
	const [found] = await loadPayRecords(db, [empNbr]);
	if (!found) throw new Refusal(`There is no employee ${empNbr}.`, 'notFound');
	const { bank, ...record } = found;
	return {
		...record,
		directDeposit: bank !== null,
		years: await db
			.selectFrom('yearFigures')
			.select('year')
			.select(sums(keysOf(YEAR_TOTALS)))
			.where('empNbr', '=', empNbr)
			.groupBy('year')
			.orderBy('year', 'desc')
			.execute(),
		checks: await db
			.selectFrom('postedChecks')
			.select(['id', 'cycleId', 'payDate', 'runType', 'gross', 'net'])
			.where('empNbr', '=', empNbr)
			.orderBy('payDate', 'desc')
			.execute(),
		repricings: await db
			.selectFrom('repricings')
			.innerJoin('jobs', 'jobs.id', 'jobId')
			.select(['repricings.id', 'jobId', 'totalChange', 'reason', 'madeBy', 'madeAt'])
			.where('empNbr', '=', empNbr)
			.orderBy('repricings.id')
			.execute()
	};
}
