// Commands on a pay date that has been posted.
import type { Command } from 'commander';
import { FINDINGS } from '$lib/domain/check';
import { keysOf } from '$lib/domain/collections';
import { formatFigure } from '$lib/domain/money';
import { payDateName, type Step } from '$lib/domain/pay-dates';
import { VOID_OPTIONS, type VoidOptions } from '$lib/domain/payments';
import * as typed from '$lib/domain/typed';
import type { Context } from '../context';
import { createJournal } from '../finance/journal';
import { interfaceJournal } from '../finance/ledger';
import type { Adjusted } from '../payroll/adjust/adjustment';
import { issueCheck } from '../payroll/adjust/issue';
import { voidChecks } from '../payroll/adjust/void';
import { readCycles, type Cycle } from '../payroll/cycles';
import { as, commaList, onPayDate } from './support';

type DryRun = { dryRun?: true };

function describe(
	verb: string,
	{ checks, notes, adjustmentNbr }: Adjusted,
	{ dryRun }: DryRun
): string {
	return [
		...notes.map(
			({ name, kind, message }) =>
				`warning: ${name ? `${name}: ` : ''}${FINDINGS[kind][1]}. ${message}`
		),
		...checks.map(
			({ empNbr, name, net }) =>
				`${verb} ${empNbr} ${name}, net ${formatFigure(net)}, in adjustment ${adjustmentNbr}.`
		),
		...(dryRun ? ['This was a dry run, so nothing was stored.'] : [])
	].join('\n');
}

/** Does the work for the run and each adjustment that is at a step. With none, the run says why not. */
async function forEachAt(
	step: Step,
	{ db }: Context,
	run: Cycle,
	work: (cycle: Cycle) => Promise<string>
): Promise<string> {
	const waiting = (await readCycles(db, { payDateId: run.payDateId })).filter(
		(cycle) => cycle.step === step
	);
	const said: string[] = [];
	for (const cycle of waiting.length > 0 ? waiting : [run]) said.push(await work(cycle));
	return said.join('\n');
}

export function addAfterRunCommands(program: Command): void {
	onPayDate<{ period?: string }>(
		program,
		'journal',
		"create a posted payroll's general journals, as pending",
		(context, run, { period }) =>
			forEachAt(
				'posted',
				context,
				run,
				async ({ id }) =>
					`Saved journal ${await createJournal(context, id, period)} as pending. Each fund balances.`
			)
	).option('--period <yyyy-mm>', 'the current or the next accounting period', as(typed.month));
	onPayDate(program, 'interface', 'put pending journals into the ledger', (context, run) =>
		forEachAt('journalPending', context, run, async (cycle) => {
			await interfaceJournal(context, cycle.id);
			return `Interfaced the ${payDateName(cycle)} payroll to the ledger.`;
		})
	);

	const voiding = onPayDate<VoidOptions & DryRun & { employee: string[] }>(
		program,
		'void',
		'void checks',
		async (context, run, flags) =>
			describe(
				'Voided',
				await voidChecks(context, run.id, flags.employee, flags, flags.dryRun && 'preview'),
				flags
			)
	).requiredOption('--employee <numbers>', 'with commas between', commaList(typed.empNbr));
	for (const option of keysOf(VOID_OPTIONS))
		voiding.option(`--no-${option}`, `do not ${VOID_OPTIONS[option].toLowerCase()}`);
	const issuing = onPayDate<DryRun & { employee: string }>(
		program,
		'issue',
		'issue a check after a void, or to someone who was missed',
		async (context, run, flags) =>
			describe(
				'Issued',
				await issueCheck(context, run.id, flags.employee, undefined, flags.dryRun && 'preview'),
				flags
			)
	).requiredOption('--employee <number>', 'whom to pay', as(typed.empNbr));
	for (const command of [voiding, issuing])
		command.option('--dry-run', 'show what it would do, and store nothing');
}
