import { Argument, Option, type Command } from 'commander';
import { keysOf } from '$lib/domain/collections';
import type { Day } from '$lib/domain/day';
import type { Frequency } from '$lib/domain/pay-dates';
import {
	REPORT_FORMATS,
	REPORT_TITLES,
	type ReportFormat,
	type ReportName
} from '$lib/domain/reports';
import { day, wholeNumber } from '$lib/domain/typed';
import type { Db } from '../db/connect';
import { findRun, readCycles, type Cycle } from '../payroll/cycles';
import { Refusal } from '../refusal';
import { makeReport } from '../reports';
import { as, frequencyOption, say, withContext, write } from './support';

interface Flags {
	payDate?: Day;
	frequency?: Frequency;
	adjustment?: number;
	format: ReportFormat;
	out?: string;
}

async function chosenCycle(db: Db, { payDate, frequency }: Flags): Promise<Cycle> {
	if (payDate) return findRun(db, payDate, frequency);
	const latest = (await readCycles(db)).findLast(
		(cycle) => cycle.step !== 'open' && (frequency ?? cycle.frequency) === cycle.frequency
	);
	if (!latest) throw new Refusal('No payroll has been run yet, so there is nothing to report.');
	return latest;
}

async function report(name: ReportName, flags: Flags): Promise<void> {
	const { adjustment = 0, format } = flags;
	const { csv, base64, draft } = await withContext(async (context) => {
		const { payDateId } = await chosenCycle(context.db, flags);
		const cycle = (await readCycles(context.db, { payDateId }))[adjustment];
		if (!cycle) throw new Refusal(`That pay date has no adjustment ${adjustment}.`);
		return makeReport(context, name, cycle.id, {
			format,
			wholePayDate: flags.adjustment === undefined
		});
	});
	if (draft) say('This is a draft: the payroll is calculated, and not yet posted.');
	write(base64 ? Buffer.from(base64, 'base64') : csv, flags.out);
}

export function addReportCommand(program: Command): void {
	program
		.command('report')
		.description('write a report')
		.addArgument(new Argument('<name>').choices(keysOf(REPORT_TITLES)))
		.option('--pay-date <date>', 'by default, the latest that has been run', as(day))
		.addOption(frequencyOption())
		.option(
			'--adjustment <n>',
			'only this cycle: 0 is the run; by default, the run and all adjustments',
			as(wholeNumber(0, 9999))
		)
		.addOption(new Option('--format <format>').choices(REPORT_FORMATS).default('csv'))
		.option('--out <file>', 'by default, standard output')
		.action(report);
}
