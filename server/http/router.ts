import { z } from 'zod';
import { keysOf } from '$lib/domain/collections';
import { repricingForm } from '$lib/domain/contracts';
import { runOptions } from '$lib/domain/pay-dates';
import { taxYear, trsRates } from '$lib/domain/rates';
import { REPORT_TITLES } from '$lib/domain/reports';
import { PROTOCOL, pullRequest, pushRequest } from '$lib/domain/sync';
import { empNbr, signedAmount } from '$lib/domain/typed';
import { setupForm, userForm } from '$lib/domain/users';
import { whatIfChanges } from '$lib/domain/what-if';
import { readAuditLog } from '../audit';
import { readWelcome, setUpDistrict } from '../auth/first-run';
import { listUsers, saveUser } from '../auth/users';
import { createDemo, eraseDemo } from '../demo';
import { createJournal, readJournal } from '../finance/journal';
import { interfaceJournal, readLedger } from '../finance/ledger';
import { explainCheck } from '../payroll/explain';
import { makeUpSkippedDeduction } from '../payroll/make-up';
import { postRun } from '../payroll/post';
import { calculateRun, cancelRun } from '../payroll/run';
import { listCycles, readRun } from '../payroll/run-review';
import { whatIf } from '../payroll/what-if';
import { makeReport } from '../reports';
import { readEmployee } from '../staff/employee-page';
import { repriceContract } from '../staff/reprice';
import { pull } from '../sync/pull';
import { push } from '../sync/push';
import { checkIn, readProfile } from '../sync/status';
import { readRates, saveTaxYear, saveTrsRates } from '../tables/rates';
import { anyone, router, signedIn } from './trpc';

const cycle = z.object({ cycleId: z.uuid() });

export const appRouter = router({
	welcome: {
		read: anyone.query(({ ctx }) => readWelcome(ctx.db)),
		openDemo: anyone.mutation(({ ctx }) => createDemo(ctx)),
		eraseDemo: signedIn.mutation(({ ctx }) => eraseDemo(ctx)),
		setUp: anyone.input(setupForm).mutation(({ ctx, input }) => setUpDistrict(ctx, input))
	},
	sync: {
		profile: signedIn.query(({ ctx }) => readProfile(ctx)),
		checkIn: signedIn
			.input(
				z.object({
					protocol: z.literal(PROTOCOL),
					deviceId: z.uuid(),
					userId: z.uuid(),
					unsent: z.int32().min(0)
				})
			)
			.mutation(({ ctx, input }) => checkIn(ctx, input)),
		pull: signedIn.input(pullRequest).query(({ ctx, input }) => pull(ctx, input)),
		push: signedIn.input(pushRequest).mutation(({ ctx, input }) => push(ctx, input))
	},
	payroll: {
		cycles: signedIn.query(({ ctx }) => listCycles(ctx)),
		run: signedIn.input(cycle).query(({ ctx, input }) => readRun(ctx, input.cycleId)),
		check: signedIn
			.input(cycle.extend({ empNbr }))
			.query(({ ctx, input }) => explainCheck(ctx, input.cycleId, input.empNbr)),
		calculate: signedIn
			.input(cycle.extend({ options: runOptions.partial().optional() }))
			.mutation(({ ctx, input }) => calculateRun(ctx, input.cycleId, input.options)),
		cancel: signedIn.input(cycle).mutation(({ ctx, input }) => cancelRun(ctx, input.cycleId)),
		post: signedIn
			.input(cycle.extend({ fingerprint: z.string() }))
			.mutation(({ ctx, input }) => postRun(ctx, input.cycleId, input.fingerprint)),
		makeUp: signedIn
			.input(z.object({ findingId: z.uuid() }))
			.mutation(({ ctx, input }) => makeUpSkippedDeduction(ctx, input.findingId))
	},
	finance: {
		journal: signedIn.input(cycle).query(({ ctx, input }) => readJournal(ctx, input.cycleId)),
		createJournal: signedIn
			.input(cycle)
			.mutation(({ ctx, input }) => createJournal(ctx, input.cycleId)),
		interface: signedIn
			.input(cycle)
			.mutation(({ ctx, input }) => interfaceJournal(ctx, input.cycleId)),
		ledger: signedIn.query(({ ctx }) => readLedger(ctx))
	},
	reports: {
		make: signedIn
			.input(cycle.extend({ name: z.enum(keysOf(REPORT_TITLES)) }))
			.mutation(({ ctx, input }) => makeReport(ctx, input.name, input.cycleId))
	},
	staff: {
		employee: signedIn
			.input(z.object({ empNbr }))
			.query(({ ctx, input }) => readEmployee(ctx, input.empNbr)),
		reprice: signedIn
			.input(repricingForm.extend({ previewedBalance: signedAmount }))
			.mutation(({ ctx, input }) => repriceContract(ctx, input, input.previewedBalance)),
		// A mutation only so that a W-4 travels in the body, and not in an address that gets logged.
		whatIf: signedIn
			.input(z.object({ empNbr, changes: whatIfChanges.nullable() }))
			.mutation(({ ctx, input }) => whatIf(ctx, input.empNbr, input.changes))
	},
	rates: {
		read: signedIn.query(({ ctx }) => readRates(ctx)),
		saveTaxYear: signedIn.input(taxYear).mutation(({ ctx, input }) => saveTaxYear(ctx, input)),
		saveTrs: signedIn.input(trsRates).mutation(({ ctx, input }) => saveTrsRates(ctx, input))
	},
	users: {
		list: signedIn.query(({ ctx }) => listUsers(ctx)),
		save: signedIn.input(userForm).mutation(({ ctx, input }) => saveUser(ctx, input))
	},
	audit: {
		read: signedIn
			.input(
				z.object({
					before: z
						.string()
						.regex(/^\d{1,18}$/)
						.nullable()
				})
			)
			.query(({ ctx, input }) => readAuditLog(ctx, input.before))
	}
});

export type AppRouter = typeof appRouter;
