import { Argument, Option, type Command } from 'commander';
import { keysOf } from '$lib/domain/collections';
import type { Day } from '$lib/domain/day';
import type { Frequency } from '$lib/domain/pay-dates';
import { REPORT_TITLES, type ReportName } from '$lib/domain/reports';
import { day } from '$lib/domain/typed';
import type { Db } from '../db/connect';
import { findRun, readCycles, type Cycle } from '../payroll/cycles';
import { Refusal } from '../refusal';
import { makeReport } from '../reports';
import { as, frequencyOption, say, withContext, write } from './support';

interface Flags {
	payDate?: Day;
	frequency?: Frequency;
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
	const { csv, draft } = await withContext(async (context) =>
		makeReport(context, name, (await chosenCycle(context.db, flags)).id)
	);
	if (draft) say('This is a draft: the payroll is calculated, and not yet posted.');
	write(csv, flags.out);
}

export function addReportCommand(program: Command): void {
	program
		.command('report')
		.description('write a report')
		.addArgument(new Argument('<name>').choices(keysOf(REPORT_TITLES)))
		.option('--pay-date <date>', 'by default, the latest that has been run', as(day))
		.addOption(frequencyOption())
		.addOption(new Option('--format <format>').choices(['csv']).default('csv'))
		.option('--out <file>', 'by default, standard output')
		.action(report);
}
