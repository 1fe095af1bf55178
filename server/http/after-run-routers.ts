// The procedures for what follows posting.
import { z } from 'zod';
import { backupPassword, remittance, voidOptions } from '$lib/domain/payments';
import { accountCode, empNbr, month, requiredText } from '$lib/domain/typed';
import { readBackups, setBackupPassword, takeBackup } from '../backup/folder';
import { readChecksBehind } from '../finance/cycle-sums';
import { createJournal, readJournal } from '../finance/journal';
import { interfaceJournal, readJournalsOf, readLedger } from '../finance/ledger';
import { setCurrentPeriod } from '../finance/periods';
import { makeDepositFile, makePrenoteFile, makeReversalFile } from '../payments/direct-deposit';
import { downloadFile } from '../payments/files';
import { recordRemittance } from '../payments/liabilities';
import { readPaymentsOverview } from '../payments/overview';
import { makePositivePayFile, printChecks } from '../payments/paper-checks';
import { issueCheck, readIssueStart } from '../payroll/adjust/issue';
import { readStanding, voidChecks } from '../payroll/adjust/void';
import { verify } from '../verify';
import { cycle, withId } from './inputs';
import { signedIn } from './trpc';

/** Without a preview's fingerprint, it is a preview. */
const previewed = cycle.extend({ fingerprint: z.string().optional() });
const copies = z
	.array(z.object({ from: z.uuid().nullable(), entry: z.record(z.string(), z.unknown()) }))
	.max(1000);

export const adjustments = {
	standing: signedIn.input(cycle).query(({ ctx, input }) => readStanding(ctx, input.cycleId)),
	void: signedIn
		.input(
			previewed.extend({
				empNbrs: z.array(empNbr).min(1).max(100_000),
				options: voidOptions.optional()
			})
		)
		.mutation(({ ctx, input: { cycleId, empNbrs, options, fingerprint } }) =>
			voidChecks(ctx, cycleId, empNbrs, options, fingerprint ? { fingerprint } : 'preview')
		),
	issueStart: signedIn
		.input(cycle.extend({ empNbr }))
		.query(({ ctx, input }) => readIssueStart(ctx, input.cycleId, input.empNbr)),
	issue: signedIn
		.input(previewed.extend({ empNbr, copies: copies.optional() }))
		.mutation(({ ctx, input: { cycleId, empNbr, copies, fingerprint } }) =>
			issueCheck(ctx, cycleId, empNbr, copies, fingerprint ? { fingerprint } : 'preview')
		)
};

export const payments = {
	overview: signedIn
		.input(cycle)
		.query(({ ctx, input }) => readPaymentsOverview(ctx, input.cycleId)),
	deposit: signedIn
		.input(cycle.extend({ reason: requiredText(200).optional(), again: z.boolean().optional() }))
		.mutation(({ ctx, input }) => makeDepositFile(ctx, input.cycleId, input)),
	reverse: signedIn.input(cycle).mutation(({ ctx, input }) => makeReversalFile(ctx, input.cycleId)),
	prenote: signedIn.mutation(({ ctx }) => makePrenoteFile(ctx)),
	print: signedIn
		.input(cycle.extend({ spoiled: z.array(z.int32()).max(100_000).optional() }))
		.mutation(({ ctx, input }) => printChecks(ctx, input.cycleId, input.spoiled)),
	positivePay: signedIn
		.input(cycle)
		.mutation(({ ctx, input }) => makePositivePayFile(ctx, input.cycleId)),
	download: signedIn.input(withId).mutation(({ ctx, input }) => downloadFile(ctx, input.id)),
	remit: signedIn
		.input(cycle.extend(remittance.shape))
		.mutation(({ ctx, input }) => recordRemittance(ctx, input.cycleId, input))
};

export const finance = {
	journal: signedIn.input(cycle).query(({ ctx, input }) => readJournal(ctx, input.cycleId)),
	behind: signedIn
		.input(cycle.extend({ accountCode }))
		.query(({ ctx, input }) => readChecksBehind(ctx, input.cycleId, input.accountCode)),
	createJournal: signedIn
		.input(cycle.extend({ period: month.optional() }))
		.mutation(({ ctx, input }) => createJournal(ctx, input.cycleId, input.period)),
	interface: signedIn
		.input(cycle)
		.mutation(({ ctx, input }) => interfaceJournal(ctx, input.cycleId)),
	ledger: signedIn.query(({ ctx }) => readLedger(ctx)),
	journalsOf: signedIn
		.input(z.object({ accountCode }))
		.query(({ ctx, input }) => readJournalsOf(ctx, input.accountCode)),
	setPeriod: signedIn
		.input(z.object({ period: month }))
		.mutation(({ ctx, input }) => setCurrentPeriod(ctx, input.period)),
	verify: signedIn.mutation(({ ctx }) => verify(ctx))
};

export const backups = {
	list: signedIn.query(({ ctx }) => readBackups(ctx)),
	take: signedIn.mutation(({ ctx }) => takeBackup(ctx)),
	setPassword: signedIn
		.input(z.object({ password: backupPassword }))
		.mutation(({ ctx, input }) => setBackupPassword(ctx, input.password))
};
