import { REGISTER_TOTALS } from '$lib/domain/check';
import { compareText, keysOf } from '$lib/domain/collections';
import { Money } from '$lib/domain/money';
import { payDateName } from '$lib/domain/pay-dates';
import type { ReportFormat, ReportName } from '$lib/domain/reports';
import { audit } from '../audit';
import { requirePermission, type Context } from '../context';
import { readJournal } from '../finance/journal';
import { readRemittanceList } from '../payments/liabilities';
import { readCycle, readCycles } from '../payroll/cycles';
import { readChecks, type CheckRow } from '../payroll/run-review';
import { Refusal } from '../refusal';
import { defineReport, toCsv, toExcel, type Column, type Report, type Table } from './report';

const EMP_NBR: Column<CheckRow> = {
	header: 'Emp Nbr',
	type: 'text',
	value: (check) => check.empNbr
};

const REPORTS: Record<ReportName, Report> = {
	'earnings-register': defineReport(
		({ db }, cycle) => readChecks(db, cycle.id),
		[
			EMP_NBR,
			...keysOf(REGISTER_TOTALS).map((total): Column<CheckRow> => ({
				header: REGISTER_TOTALS[total],
				type: 'amount',
				value: (check) => check[total]
			}))
		]
	),
	'check-register': defineReport(
		async ({ db }, cycle) =>
			(await readChecks(db, cycle.id)).sort((a, b) => compareText(a.name, b.name)),
		[
			EMP_NBR,
			{ header: 'Name', type: 'text', value: (check) => check.name },
			{ header: 'Check Nbr', type: 'text', value: (check) => check.checkNbr },
			{ header: 'Net', type: 'amount', value: (check) => check.net },
			{ header: 'Paid By', type: 'text', value: (check) => check.method },
			{ header: 'Pay Campus', type: 'text', value: (check) => check.payCampus },
			{ header: 'Void', type: 'text', value: (check) => (check.reverses ? 'Y' : 'N') }
		]
	),
	'general-journal': defineReport(
		async (context, cycle) => (await readJournal(context, cycle.id)).lines,
		[
			{ header: 'Account Code', type: 'text', value: (line) => line.accountCode },
			{
				header: 'Debit',
				type: 'amount',
				value: (line) => Money.of(line.amount).atLeastZero().toString()
			},
			{
				header: 'Credit',
				type: 'amount',
				value: (line) => Money.of(line.amount).negated().atLeastZero().toString()
			},
			{ header: 'Description', type: 'text', value: (line) => line.description }
		]
	),
	remittances: defineReport(
		({ db }, cycle) => readRemittanceList(db, cycle.id),
		[
			{ header: 'Payee', type: 'text', value: (row) => row.payee },
			{ header: 'Paid By', type: 'text', value: (row) => row.method },
			{ header: 'Emp Nbr', type: 'text', value: (row) => row.empNbr },
			{ header: 'Name', type: 'text', value: (row) => row.name },
			{ header: 'For', type: 'text', value: (row) => row.label },
			{ header: 'Amount', type: 'amount', value: (row) => row.amount }
		]
	)
};

export interface ReportFile {
	fileName: string;
	csv: string;
	/** The workbook, when Excel was asked for. */
	base64?: string;
	/** The payroll is calculated and not posted, so the figures can still change. */
	draft: boolean;
}

export interface ReportOptions {
	format?: ReportFormat;
	/** The run and every adjustment of the cycle's pay date, one after another. */
	wholePayDate?: boolean;
}

export async function makeReport(
	context: Context,
	name: ReportName,
	cycleId: string,
	{ format = 'csv', wholePayDate }: ReportOptions = {}
): Promise<ReportFile> {
	requirePermission(context, 'seePayroll');
	const cycle = await readCycle(context.db, cycleId);
	if (cycle.step === 'open')
		throw new Refusal(
			`The ${payDateName(cycle)} payroll has not been run, so there is nothing to report.`
		);
	const table: Table = { columns: [], rows: [] };
	for (const one of wholePayDate
		? await readCycles(context.db, { payDateId: cycle.payDateId })
		: [cycle]) {
		const { columns, rows } = await REPORTS[name](context, one);
		Object.assign(table, { columns, rows: table.rows.concat(rows) });
	}
	await audit(context, {
		action: 'report',
		summary: `Made the ${name} of the ${payDateName(cycle)} payroll`
	});
	const draft = cycle.step === 'calculated';
	const adjustment =
		cycle.adjustmentNbr > 0 && !wholePayDate ? `-adjustment-${cycle.adjustmentNbr}` : '';
	return {
		fileName: `${name}-${cycle.payDate}${adjustment}${draft ? '-draft' : ''}.${format}`,
		csv: toCsv(table),
		base64: format === 'xlsx' ? (await toExcel(table)).toString('base64') : undefined,
		draft
	};
}
