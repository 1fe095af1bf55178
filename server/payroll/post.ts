import { sql } from 'kysely';
import { isFailure } from '$lib/domain/check';
import { formatFigure } from '$lib/domain/money';
import { schoolYearOf } from '$lib/domain/pay-calendar';
import { payDateName } from '$lib/domain/pay-dates';
import { count } from '$lib/domain/words';
import { audit } from '../audit';
import type { Context } from '../context';
import type { Db } from '../db/connect';
import { Refusal } from '../refusal';
import { touchEmployees } from '../staff/write-records';
import { readDistrict } from '../tables/district';
import { unsignedOrRefuse } from '../transmittals/readiness';
import { changeCycle, type Cycle } from './cycles';
import { whatChanged } from './fingerprint';
import { loadRun } from './load';
import { refuseIfPeriodPaid, refuseIfPosted } from './run';
import { readFindings, readTotals } from './run-review';

/** Deposits are numbered apart, so that paper checks run in step with the check stock. */
const FIRST_DEPOSIT_NBR = 90_000_001;

async function refuseIfStale(db: Db, cycle: Cycle): Promise<void> {
	const { readDigests } = await db
		.selectFrom('cycles')
		.select('readDigests')
		.where('id', '=', cycle.id)
		.executeTakeFirstOrThrow();
	const changed = whatChanged(readDigests ?? {}, await loadRun(db, cycle));
	if (changed)
		throw new Refusal(
			`This calculation is stale: ${changed} changed after it was made. Calculate again, then post.`
		);
}

async function refuseIfFailed(db: Db, cycle: Cycle): Promise<void> {
	const failures = (await readFindings(db, cycle.id)).filter(isFailure);
	if (failures.length === 0) return;
	const listed = failures
		.slice(0, 10)
		.map(({ empNbr, name, message }) => `\n${empNbr} ${name}: ${message}`);
	throw new Refusal(
		`${count(failures.length, 'failure blocks', 'failures block')} posting. Fix the cause or hold the employee out, then calculate again.${listed.join('')}`
	);
}

async function numberChecks(db: Db, cycleId: string): Promise<void> {
	const { firstCheckNbr } = await readDistrict(db);
	await sql`
		with due as (
			select id, name, emp_nbr, case when pay_terms ->> 'bank' is null then 'check' else 'deposit' end as method
			from checks where cycle_id = ${cycleId}
		), series as (
			select method, greatest(first - 1, (select max(check_nbr) from payments where method = firsts.method)) as last
			from (values ('check', ${firstCheckNbr}::integer), ('deposit', ${FIRST_DEPOSIT_NBR}::integer)) as firsts (method, first)
		)
		insert into payments (check_nbr, check_id, method)
		select last + row_number() over (partition by method order by name, emp_nbr), id, method
		from due join series using (method)`.execute(db);
}

/** Marks what the run took as paid, and releases the rest with the reason. */
async function settleTransmittals(db: Db, cycle: Cycle): Promise<void> {
	await sql`
		update transmittals set state = 'paid'
		from check_lines join checks on checks.id = check_id
		where cycle_id = ${cycle.id} and transmittals.id = transmittal_id`.execute(db);
	await sql`
		update transmittals set state = 'notPaid', not_paid_reason = message
		from findings
		where cycle_id = ${cycle.id} and findings.kind = 'notPaid' and transmittals.id = transmittal_id`.execute(
		db
	);
	const unsettled = await db
		.selectFrom('transmittals')
		.select('id')
		.where((row) => row.and({ payDateId: cycle.payDateId, state: 'received', deleted: false }))
		.executeTakeFirst();
	if (unsettled)
		throw new Error(`Transmittal ${unsettled.id} is neither on a check nor listed as not paid`);
}

async function employeesWithBalancesMoved(db: Db, cycleId: string): Promise<string[]> {
	const moved = db
		.selectFrom('checks')
		.innerJoin('checkLines', 'checkId', 'id')
		.select('empNbr')
		.distinct();
	return (
		await moved.where('cycleId', '=', cycleId).where('balanceId', 'is not', null).execute()
	).map(({ empNbr }) => empNbr);
}

/** Makes the calculated checks final. `reviewed` is the fingerprint of the calculation that was seen. */
export function postRun(context: Context, cycleId: string, reviewed?: string): Promise<void> {
	return changeCycle(context, 'runPayroll', cycleId, async (context, cycle) => {
		const { db, actor } = context;
		const name = payDateName(cycle);
		refuseIfPosted(cycle, 'posted again');
		if (cycle.step === 'open')
			throw new Refusal(`The ${name} payroll has not been calculated. Run it first.`);
		if (reviewed !== undefined && reviewed !== cycle.fingerprint) {
			throw new Refusal(
				`${cycle.calculatedBy} has calculated this payroll again since you opened it. Review the new figures first.`
			);
		}
		await refuseIfPeriodPaid(db, cycle);
		await refuseIfStale(db, cycle);
		await refuseIfFailed(db, cycle);
		await unsignedOrRefuse(db, cycle);
		const totals = await readTotals(db, cycleId);
		if (totals.checks === 0)
			throw new Refusal(`The ${name} payroll has no checks, so there is nothing to post.`);

		await numberChecks(db, cycleId);
		await settleTransmittals(db, cycle);
		await touchEmployees(db, await employeesWithBalancesMoved(db, cycleId));
		const schoolYear = schoolYearOf(cycle.payDate, (await readDistrict(db)).schoolYearMonth);
		await db
			.updateTable('cycles')
			.set({
				step: 'posted',
				schoolYear,
				postedBy: actor.name,
				postedAt: sql`clock_timestamp()`,
				readDigests: null
			})
			.where('id', '=', cycleId)
			.execute();
		await audit(context, {
			action: 'payroll.post',
			summary: `Posted the ${name} payroll: ${count(totals.checks, 'check')}, net ${formatFigure(totals.net)}`,
			detail: totals
		});
	});
}
