import { randomUUID } from 'node:crypto';
import { CHECK_TOTALS } from '$lib/domain/check';
import { recordOf } from '$lib/domain/collections';
import { insertRows, type NewRow } from '../db/bulk';
import type { Db } from '../db/connect';
import { rowCount } from '../db/sums';
import { calculateCheck } from './calculate/check';
import type { Finding } from './calculate/finding';
import type { Line } from './calculate/line';
import type { RunInput } from './load';
import { reviewCheck } from './review';
import { payTermsOf } from './review/changes';

/** Enough for bulk writes to pay off, and few enough that other requests get a turn. */
const EMPLOYEES_A_BATCH = 250;

export type LineRow = Omit<NewRow<'checkLines'>, 'checkId'>;

export function lineRow(line: Line, index: number): LineRow {
	return {
		lineNbr: index + 1,
		kind: line.kind,
		label: line.label,
		amount: line.amount.toString(),
		wages: line.wages?.toString() ?? null,
		code: line.code ?? null,
		deductionType: line.deductionType ?? null,
		cafe125: line.cafe125 ?? false,
		jobCode: line.jobCode ?? null,
		hours: line.hours ?? null,
		rate: line.rate ?? null,
		transmittalId: line.transmittalId ?? null,
		balanceId: line.uses?.balanceId ?? null,
		payments: line.uses?.payments ?? 0,
		units: line.uses?.units ?? null,
		workings: line.workings
	};
}

export async function clearCalculation(db: Db, cycleId: string): Promise<void> {
	const checks = db.selectFrom('checks').select('id').where('cycleId', '=', cycleId);
	await db.deleteFrom('checkCharges').where('checkId', 'in', checks).execute();
	await db.deleteFrom('checkLines').where('checkId', 'in', checks).execute();
	await db.deleteFrom('checks').where('cycleId', '=', cycleId).execute();
	await db.deleteFrom('findings').where('cycleId', '=', cycleId).execute();
}

export type Noted = Finding & { empNbr: string | null; name: string | null };

export async function storeFindings(
	db: Db,
	cycleId: string,
	findings: readonly Noted[]
): Promise<void> {
	const { before } = await db
		.selectFrom('findings')
		.select(rowCount.as('before'))
		.where('cycleId', '=', cycleId)
		.executeTakeFirstOrThrow();
	await insertRows(
		db,
		'findings',
		findings.map(({ transmittalId = null, skipped = null, ...finding }, index) => ({
			...finding,
			cycleId,
			position: before + index,
			transmittalId,
			skipped
		}))
	);
}

/** Calculates and reviews every check, and writes them under the cycle. Gives their ids. */
export async function storeCalculation(
	db: Db,
	cycleId: string,
	{ run, employees }: RunInput,
	aboutTheRun: readonly Finding[],
	/** For an issue, the voided check that it stands in for. */
	replaces: string | null = null
): Promise<string[]> {
	const checkIds: string[] = [];
	const findings: Noted[] = aboutTheRun.map((finding) => ({
		...finding,
		empNbr: null,
		name: null
	}));
	for (let from = 0; from < employees.length; from += EMPLOYEES_A_BATCH) {
		const checks: NewRow<'checks'>[] = [];
		const lines: NewRow<'checkLines'>[] = [];
		const charges: NewRow<'checkCharges'>[] = [];
		for (const employee of employees.slice(from, from + EMPLOYEES_A_BATCH)) {
			const { empNbr, name, payCampus } = employee;
			const calculated = calculateCheck(employee, run);
			findings.push(
				...[...calculated.findings, ...reviewCheck(employee, run, calculated)].map((finding) => ({
					...finding,
					empNbr,
					name
				}))
			);
			const { check } = calculated;
			if (!check) continue;

			const checkId = randomUUID();
			const totals = recordOf(CHECK_TOTALS, (total) => check.totals[total].toString());
			checkIds.push(checkId);
			checks.push({
				id: checkId,
				cycleId,
				replaces,
				empNbr,
				name,
				payCampus,
				payTerms: payTermsOf(employee, run),
				...totals
			});
			check.lines.forEach((line, index) => {
				const row = lineRow(line, index);
				lines.push({ checkId, ...row });
				for (const { account, amount } of line.charges ?? []) {
					charges.push({
						checkId,
						lineNbr: row.lineNbr,
						accountCode: account,
						amount: amount.toString()
					});
				}
			});
		}
		await insertRows(db, 'checks', checks);
		await insertRows(db, 'checkLines', lines);
		await insertRows(db, 'checkCharges', charges);
	}
	await storeFindings(db, cycleId, findings);
	return checkIds;
}
