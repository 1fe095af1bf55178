import { indexBy, keysOf } from '$lib/domain/collections';
import { formatDay } from '$lib/domain/day';
import {
	coversTheSame,
	planYear,
	schoolYearOf,
	CALENDAR_FIELDS,
	type PayDateCorrection
} from '$lib/domain/pay-calendar';
import { isPosted, payDateName, trsMonthFor } from '$lib/domain/pay-dates';
import { blanksOf, type Cells, type Values } from '$lib/domain/records/fields';
import { keyOf, TABLES, type RowOf } from '$lib/domain/records/tables';
import { audit } from '../audit';
import { requirePermission, type Context } from '../context';
import { withinConstraints } from '../db/bulk';
import { readCycles, underPayrollLock, type Cycle } from '../payroll/cycles';
import { readOrRefuse, Refusal } from '../refusal';
import { readDistrict } from './district';
import { listRows, storeRows } from './rows';

export interface PayDateRow {
	row: RowOf<'payDates'>;
	schoolYear: number;
	trsYear: number;
	/** The run first, then its adjustments. */
	cycles: Cycle[];
}

export async function listPayDates(context: Context): Promise<PayDateRow[]> {
	requirePermission(context, 'seeTables');
	const { db } = context;
	const { schoolYearMonth } = await readDistrict(db);
	const cycles = await readCycles(db);
	const posted = indexBy(
		await db.selectFrom('cycles').select(['id', 'schoolYear']).execute(),
		({ id }) => id
	);
	return ((await listRows(context, 'payDates')) as RowOf<'payDates'>[]).map((row) => {
		const own = cycles.filter(
			(cycle) => keyOf(TABLES.payDates, cycle) === keyOf(TABLES.payDates, row)
		);
		return {
			row,
			// A posted date keeps the year that it was posted to.
			schoolYear:
				posted.get(own[0]?.id ?? '')?.schoolYear ?? schoolYearOf(row.payDate, schoolYearMonth),
			trsYear: schoolYearOf(own[0]?.trsMonth ?? row.payDate),
			cycles: own
		};
	});
}

async function runOf({ db }: Context, matches: (cycle: Cycle) => boolean): Promise<Cycle> {
	const run = (await readCycles(db)).find(matches);
	if (!run) throw new Refusal('That pay date does not exist.', 'notFound');
	return run;
}

/** Its transmittals come along, since they name it by id. */
export async function movePayDate(context: Context, from: Values, to: Values): Promise<void> {
	const run = await runOf(
		context,
		(cycle) => keyOf(TABLES.payDates, cycle) === keyOf(TABLES.payDates, from)
	);
	if (run.step !== 'open')
		throw new Refusal(`The ${payDateName(run)} payroll has been run, so its date cannot change.`);
	if (to.frequency !== run.frequency)
		throw new Refusal("A pay date's frequency cannot change. Delete it, and add another.");
	const payDate = String(to.payDate);
	await context.db
		.updateTable('payDates')
		.set({ payDate })
		.where('id', '=', run.payDateId)
		.execute();
	await audit(context, {
		action: 'table.change',
		summary: `Moved the ${payDateName(run)} pay date to ${formatDay(payDate)}`
	});
}

export function deletePayDate(context: Context, payDateId: string): Promise<void> {
	return underPayrollLock(context, 'editTables', async (context) => {
		const { db } = context;
		const run = await runOf(context, (cycle) => cycle.payDateId === payDateId);
		if (run.step !== 'open')
			throw new Refusal(`The ${payDateName(run)} payroll has been run, so its pay date stays.`);
		const deleted = await withinConstraints(db, async () => {
			await db.deleteFrom('cycles').where('payDateId', '=', payDateId).execute();
			await db.deleteFrom('payDates').where('id', '=', payDateId).execute();
		});
		if (!deleted)
			throw new Refusal(
				'Transmittals have been entered for this pay date, so it stays. You can change its date instead.'
			);
		await audit(context, {
			action: 'table.delete',
			summary: `Deleted the ${payDateName(run)} pay date`
		});
	});
}

/** Adds a year of regular pay dates, but for periods that already have one. Gives how many. */
export function generatePayDates(context: Context, cells: Cells): Promise<number> {
	return underPayrollLock(context, 'editTables', async (context) => {
		const plan = readOrRefuse(CALENDAR_FIELDS, cells);
		const existing = (await readCycles(context.db)).filter(
			(cycle) => cycle.frequency === plan.frequency
		);
		const rows = planYear(plan)
			.filter((date) => !existing.some((other) => coversTheSame(other, date)))
			.map(({ payDate, beginDate, endDate, cutOff }) => ({
				...blanksOf(TABLES.payDates.fields),
				frequency: plan.frequency,
				payDate,
				beginDate,
				endDate,
				cutOff
			}));
		const refuse = (_index: unknown, _field: unknown, message: string): never => {
			throw new Refusal(message, 'invalid');
		};
		await storeRows('payDates', {
			context,
			fileName: '',
			rows,
			given: keysOf(TABLES.payDates.fields),
			refuse,
			refused: () => false,
			note: () => undefined
		});
		return rows.length;
	});
}

/** The checks stay as they are. Reports by TRS month and quarter follow the corrected pay date. */
export function correctPayDate(
	context: Context,
	{ payDateId, twcQuarter, reason, ...asked }: PayDateCorrection
): Promise<void> {
	return underPayrollLock(context, 'editTables', async (context) => {
		const { db, actor } = context;
		const run = await runOf(context, (cycle) => cycle.payDateId === payDateId);
		const trsMonth = trsMonthFor(run.payDate, asked.trsMonth);
		if (!isPosted(run.step))
			throw new Refusal('This pay date has not been posted, so it can simply be changed.');
		if (!trsMonth)
			throw new Refusal(
				"The TRS month must be the pay date's month, the one before or the one after.",
				'invalid'
			);
		if (trsMonth === run.trsMonth && twcQuarter === run.twcQuarter)
			throw new Refusal('That is what it has already.', 'invalid');

		const old = { oldTrsMonth: run.trsMonth, oldTwcQuarter: run.twcQuarter };
		await db
			.insertInto('payDateCorrections')
			.values({ payDateId, ...old, trsMonth, twcQuarter, reason, madeBy: actor.name })
			.execute();
		await db
			.updateTable('payDates')
			.set({ trsMonth, twcQuarter })
			.where('id', '=', payDateId)
			.execute();
		await audit(context, {
			action: 'payDate.correct',
			summary: `Corrected ${payDateName(run)} from TRS month ${run.trsMonth}, quarter ${run.twcQuarter}, to ${trsMonth}, quarter ${twcQuarter}: ${reason}`
		});
	});
}
