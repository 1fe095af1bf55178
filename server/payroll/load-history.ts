import { sql } from 'kysely';
import { TRS_MONTH_TOTALS, YEAR_TOTALS } from '$lib/domain/check';
import { groupBy, indexBy, keysOf } from '$lib/domain/collections';
import { yearOf } from '$lib/domain/day';
import { anyOf, type Db } from '../db/connect';
import { sums } from '../db/sums';
import type { EmployeeHistory, RunSetting } from './calculate/records';

const byEmployee = <Row extends { empNbr: string }>(rows: Row[]): Map<string, Row> =>
	indexBy(rows, (row) => row.empNbr);

/** What has been posted for each employee, as a run on this pay date needs it. */
export async function loadHistory(
	db: Db,
	empNbrs: readonly string[],
	date: RunSetting['payDate'],
	/** For an issue: only the runs posted before this instant count. */
	before = 'infinity'
): Promise<(empNbr: string) => EmployeeHistory> {
	const them = anyOf(empNbrs);
	const totalsFor = db
		.selectFrom('yearFigures')
		.select('empNbr')
		.select(sums(keysOf(YEAR_TOTALS)))
		.where('empNbr', '=', them)
		.where('runPostedAt', '<', before)
		.groupBy('empNbr');
	const year = byEmployee(await totalsFor.where('year', '=', yearOf(date.payDate)).execute());
	const lastYear = byEmployee(
		await totalsFor.where('year', '=', yearOf(date.payDate) - 1).execute()
	);
	const trsMonth = byEmployee(
		await db
			.selectFrom('postedChecks')
			.select('empNbr')
			.select(sums(TRS_MONTH_TOTALS))
			.where('empNbr', '=', them)
			.where('trsMonth', '=', date.trsMonth)
			.where('runPostedAt', '<', before)
			.groupBy('empNbr')
			.execute()
	);

	const earlier = db
		.selectFrom('standingChecks')
		.where('empNbr', '=', them)
		.where('payDate', '<=', date.payDate)
		.where('runPostedAt', '<', before);
	const last = earlier
		.distinctOn('empNbr')
		.orderBy('empNbr')
		.orderBy('payDate', 'desc')
		.orderBy('runPostedAt', 'desc');
	const lastAny = byEmployee(await last.select(['empNbr', 'payTerms']).execute());
	const lastRegularQuery = last
		.where('runType', '=', 'regular')
		.select(['id', 'empNbr', 'payDate', 'net']);
	const lastRegular = byEmployee(await lastRegularQuery.execute());
	const lastLines = groupBy(
		await db
			.selectFrom('checkLines')
			.select(['checkId', 'kind', 'label', 'amount'])
			.where('checkId', '=', anyOf([...lastRegular.values()].map((check) => check.id)))
			.orderBy('checkId')
			.orderBy('lineNbr')
			.execute(),
		(one) => one.checkId
	);
	const bases = byEmployee(
		date.runType === 'regular'
			? []
			: await db
					.selectFrom(earlier.select(['empNbr', 'payDate', 'tableWages']).as('paid'))
					.leftJoin(lastRegularQuery.as('regular'), 'regular.empNbr', 'paid.empNbr')
					.select('paid.empNbr')
					.select(sums(['tableWages']))
					.where(sql<boolean>`paid.pay_date >= coalesce(regular.pay_date, '-infinity')`)
					.groupBy('paid.empNbr')
					.execute()
	);

	return (empNbr) => {
		const check = lastRegular.get(empNbr);
		return {
			year: year.get(empNbr) ?? null,
			lastYear: lastYear.get(empNbr) ?? null,
			trsMonth: trsMonth.get(empNbr) ?? null,
			supplementalBase: bases.get(empNbr)?.tableWages ?? '0.00',
			lastRegularCheck: check
				? { payDate: check.payDate, net: check.net, lines: lastLines.get(check.id) ?? [] }
				: null,
			lastTerms: lastAny.get(empNbr)?.payTerms ?? null
		};
	};
}
