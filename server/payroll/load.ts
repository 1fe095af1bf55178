import { sql } from 'kysely';
import { ENTRY_FIELDS } from '$lib/domain/transmittals/entry';
import { anyOf, type Db } from '../db/connect';
import { loadPayRecords, rowsByEmployee } from '../staff/pay-records';
import { readDistrict } from '../tables/district';
import { loadJournalObjects } from '../tables/journal-objects';
import { ratesOn } from '../tables/rate-book';
import { loadRateBook } from '../tables/rates';
import type { EmployeeRecord, RunSetting, Transmittal } from './calculate/records';
import type { Cycle } from './cycles';
import { loadHistory } from './load-history';

export interface RunInput {
	run: RunSetting;
	employees: EmployeeRecord[];
}

function byCode<Row extends { code: string }, Value>(
	rows: readonly Row[],
	valueOf: (row: Row) => Value
): Record<string, Value> {
	return Object.fromEntries(rows.map((row) => [row.code, valueOf(row)]));
}

export async function loadSetting(db: Db, cycle: Cycle): Promise<RunSetting> {
	const { payDateId, frequency, payDate, runType, beginDate, endDate, trsMonth } = cycle;
	const { supplemental, withholdFica, incrementLeave, deductionsLeftOut, heldOut } = cycle.options;
	const { teaContribution, unemploymentPercent, netChangePercent, hoursPerDay } =
		await readDistrict(db);
	const federalFunds = await db
		.selectFrom('funds')
		.select('code')
		.where('federal', '=', true)
		.orderBy('code')
		.execute();
	const deductionCodes = db
		.selectFrom('deductionCodes')
		.select(['code', 'description', 'type', 'percent', 'childSupport', 'plan457']);
	return {
		payDate: { id: payDateId, frequency, payDate, runType, beginDate, endDate, trsMonth },
		options: { supplemental, withholdFica, incrementLeave, deductionsLeftOut, heldOut },
		rates: ratesOn(await loadRateBook(db), payDate),
		district: { teaContribution, unemploymentPercent, netChangePercent, hoursPerDay },
		federalFunds: federalFunds.map((fund) => fund.code),
		journalObjects: await loadJournalObjects(db),
		jobTitles: byCode(
			await db.selectFrom('jobCodes').selectAll().orderBy('code').execute(),
			(row) => row.description
		),
		workersCompPercents: byCode(
			await db.selectFrom('workersCompCodes').selectAll().orderBy('code').execute(),
			(row) => row.percent
		),
		extraDutyCodes: byCode(
			await db.selectFrom('extraDutyCodes').selectAll().orderBy('code').execute(),
			(row) => row
		),
		leaveTypes: byCode(
			await db.selectFrom('leaveTypes').selectAll().orderBy('code').execute(),
			(row) => row
		),
		deductionCodes: byCode(await deductionCodes.orderBy('code').execute(), (row) => row)
	};
}

function loadTransmittals(
	db: Db,
	payDateId: string,
	only?: readonly string[]
): Promise<Transmittal[]> {
	// A user is an employee by the number on their user, or by sharing an e-mail address.
	const selfEntered = sql<boolean>`exists (
		select from users join employees on employees.emp_nbr = transmittals.emp_nbr
		where users.id in (entered_by_id, changed_by_id)
		and (users.emp_nbr = employees.emp_nbr or users.email = employees.work_email)
	)`;
	return db
		.selectFrom('transmittals')
		.select([...ENTRY_FIELDS, 'id', 'makesUpFor', selfEntered.as('selfEntered')])
		.where('payDateId', '=', payDateId)
		.where('state', '=', 'received')
		.where('deleted', '=', false)
		.$if(only !== undefined, (query) => query.where('empNbr', '=', anyOf(only ?? [])))
		.orderBy('id')
		.execute();
}

/** All that a run reads, in bulk: for everyone of its frequency, or only for those named. */
export async function loadRun(db: Db, cycle: Cycle, only?: readonly string[]): Promise<RunInput> {
	const run = await loadSetting(db, cycle);
	const sent = await loadTransmittals(db, cycle.payDateId, only);
	const active = db
		.selectFrom('employees')
		.select('empNbr')
		.where('frequency', '=', cycle.frequency)
		.where('payStatus', '=', 'A');
	const empNbrs = only ?? [
		...new Set([...(await active.execute()), ...sent].map(({ empNbr }) => empNbr))
	];

	const transmittalsOf = rowsByEmployee(sent.map((entry) => ({ empNbr: entry.empNbr, entry })));
	const historyOf = await loadHistory(db, empNbrs, run.payDate);
	const employees = (await loadPayRecords(db, empNbrs)).map((record) => ({
		...record,
		transmittals: transmittalsOf(record.empNbr).map(({ entry }) => entry),
		history: historyOf(record.empNbr)
	}));
	return { run, employees };
}
