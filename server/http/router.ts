import { z } from 'zod';
import { keysOf } from '$lib/domain/collections';
import { repricingForm } from '$lib/domain/staff/contracts';
import { payDateCorrection } from '$lib/domain/pay-calendar';
import { TABLES } from '$lib/domain/records/tables';
import { massUpdateRequest } from '$lib/domain/staff/mass-update';
import { runOptions } from '$lib/domain/pay-dates';
import { taxYear, trsRates } from '$lib/domain/rates';

import { day, empNbr, requiredText, signedAmount } from '$lib/domain/typed';
import { setupForm } from '$lib/domain/users';
import { whatIfChanges } from '$lib/domain/staff/what-if';

import { readWelcome, setUpDistrict } from '../auth/first-run';

import { createDemo, eraseDemo } from '../demo';

import { explainCheck } from '../payroll/explain';
import { makeUpSkippedDeduction } from '../payroll/make-up';
import { postRun } from '../payroll/post';
import { calculateRun, cancelRun } from '../payroll/run';
import { listCycles, readRun } from '../payroll/run-review';
import { whatIf } from '../payroll/what-if';

import { readProgress } from '../progress';
import { exportList, listKinds } from '../imports/export';
import { importOnScreen } from '../imports/import';
import { addDocument, listDocuments, openDocument, removeDocument } from '../staff/documents';
import { readChanges, readContract, readPayHistory } from '../staff/history';
import {
	listMassUpdates,
	previewMassUpdate,
	processMassUpdate,
	undoMassUpdate
} from '../staff/mass-update';
import { readPrivateRecords, savePrivateRecord } from '../staff/private';
import { reveal } from '../staff/reveal';
import { deleteRow, readTable, saveRow } from '../tables/edit';
import { correctPayDate, deletePayDate, generatePayDates, listPayDates } from '../tables/pay-dates';
import { repriceContract } from '../staff/reprice';

import { readRates, saveTaxYear, saveTrsRates } from '../tables/rates';
import { takeInReturned } from '../sync/take-in';
import { massDelete, previewMassDelete } from '../transmittals/mass-delete';
import { readReadiness } from '../transmittals/readiness';
import { account, audit, devices, signInSettings, sync, users } from './access-routers';
import { adjustments, backups, finance, payments } from './after-run-routers';
import { cells, cycle, withId } from './inputs';
import { mail, reports } from './report-routes';
import { anyone, router, signedIn } from './trpc';

const employee = z.object({ empNbr });

const someIds = z.object({ ids: z.array(z.uuid()).min(1).max(5000) });
const table = z.object({ table: z.enum(keysOf(TABLES)) });

const file = z.object({ name: requiredText(200), base64: z.string() });

export const appRouter = router({
	welcome: {
		read: anyone.query(async ({ ctx }) => ({
			...(await readWelcome(ctx.db)),
			hasSession: ctx.visitor !== undefined
		})),
		openDemo: anyone.mutation(({ ctx }) => createDemo(ctx)),
		eraseDemo: signedIn.mutation(({ ctx }) => eraseDemo(ctx)),
		setUp: anyone.input(setupForm).mutation(({ ctx, input }) => setUpDistrict(ctx, input))
	},
	sync,

	payroll: {
		cycles: signedIn.query(({ ctx }) => listCycles(ctx)),
		run: signedIn.input(cycle).query(({ ctx, input }) => readRun(ctx, input.cycleId)),
		check: signedIn
			.input(cycle.extend({ empNbr, id: z.uuid().optional() }))
			.query(({ ctx, input }) => explainCheck(ctx, input.cycleId, input.empNbr, input.id)),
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
	transmittals: {
		readiness: signedIn.input(cycle).query(({ ctx, input }) => readReadiness(ctx, input.cycleId)),
		takeIn: signedIn.input(cycle).mutation(({ ctx, input }) => takeInReturned(ctx, input.cycleId)),
		previewDelete: signedIn
			.input(someIds)
			.mutation(({ ctx, input }) => previewMassDelete(ctx, input.ids)),
		massDelete: signedIn
			.input(someIds.extend({ fingerprint: z.string() }))
			.mutation(({ ctx, input }) => massDelete(ctx, input.ids, input.fingerprint))
	},
	adjustments,
	payments,
	finance,
	backups,
	reports,
	mail,
	staff: {
		payHistory: signedIn
			.input(employee)
			.query(({ ctx, input }) => readPayHistory(ctx, input.empNbr)),
		changes: signedIn.input(employee).query(({ ctx, input }) => readChanges(ctx, input.empNbr)),
		contract: signedIn
			.input(z.object({ jobId: z.uuid() }))
			.query(async ({ ctx, input }) => (await readContract(ctx, input.jobId)) ?? null),
		private: signedIn
			.input(employee)
			.query(async ({ ctx, input }) =>
				(await readPrivateRecords(ctx, [input.empNbr]))(input.empNbr)
			),
		reveal: signedIn
			.input(employee.extend({ what: z.enum(['ssn', 'accounts']) }))
			.mutation(({ ctx, input }) => reveal(ctx, input.empNbr, input.what)),
		savePrivate: signedIn
			.input(
				employee.extend({
					w4: cells.optional(),
					ssn: z.string().optional(),
					accounts: z.array(cells).max(10).optional()
				})
			)
			.mutation(({ ctx, input }) => savePrivateRecord(ctx, input)),
		reprice: signedIn
			.input(repricingForm.extend({ previewedBalance: signedAmount }))
			.mutation(({ ctx, input }) => repriceContract(ctx, input, input.previewedBalance)),
		// A mutation only so that a W-4 travels in the body, and not in an address that gets logged.
		whatIf: signedIn
			.input(z.object({ empNbr, changes: whatIfChanges.nullable() }))
			.mutation(({ ctx, input }) => whatIf(ctx, input.empNbr, input.changes))
	},
	documents: {
		list: signedIn.input(employee).query(({ ctx, input }) => listDocuments(ctx, input.empNbr)),
		add: signedIn
			.input(employee.extend(file.shape))
			.mutation(({ ctx, input }) => addDocument(ctx, input.empNbr, input)),
		open: signedIn.input(withId).mutation(({ ctx, input }) => openDocument(ctx, input.id)),
		remove: signedIn.input(withId).mutation(({ ctx, input }) => removeDocument(ctx, input.id))
	},
	massUpdate: {
		list: signedIn.query(({ ctx }) => listMassUpdates(ctx)),
		preview: signedIn
			.input(massUpdateRequest)
			.mutation(({ ctx, input }) => previewMassUpdate(ctx, input)),
		process: signedIn
			.input(massUpdateRequest.extend({ fingerprint: z.string() }))
			.mutation(({ ctx, input: { fingerprint, ...request } }) =>
				processMassUpdate(ctx, request, fingerprint)
			),
		undo: signedIn.input(withId).mutation(({ ctx, input }) => undoMassUpdate(ctx, input.id))
	},
	tables: {
		read: signedIn.input(table).query(({ ctx, input }) => readTable(ctx, input.table)),
		save: signedIn
			.input(table.extend({ cells, seen: cells.nullable() }))
			.mutation(({ ctx, input }) => saveRow(ctx, input.table, input.cells, input.seen)),
		delete: signedIn
			.input(table.extend({ code: requiredText(40) }))
			.mutation(({ ctx, input }) => deleteRow(ctx, input.table, input.code))
	},
	payDates: {
		list: signedIn.query(({ ctx }) => listPayDates(ctx)),
		generate: signedIn.input(cells).mutation(({ ctx, input }) => generatePayDates(ctx, input)),
		correct: signedIn
			.input(payDateCorrection)
			.mutation(({ ctx, input }) => correctPayDate(ctx, input)),
		delete: signedIn.input(withId).mutation(({ ctx, input }) => deletePayDate(ctx, input.id))
	},
	imports: {
		kinds: signedIn.query(({ ctx }) => listKinds(ctx)),
		export: signedIn
			.input(z.object({ kind: z.string() }))
			.mutation(({ ctx, input }) => exportList(ctx, input.kind)),
		run: signedIn
			.input(
				z.object({
					files: z
						.array(
							file.extend({
								kind: z.string().optional(),
								matched: cells.optional(),
								payDate: day.optional()
							})
						)
						.min(1)
						.max(50),
					dryRun: z.boolean()
				})
			)
			.mutation(({ ctx, input }) =>
				importOnScreen(
					ctx,
					input.files.map(({ base64, ...file }) => ({
						...file,
						bytes: Buffer.from(base64, 'base64')
					})),
					input.dryRun
				)
			)
	},
	rates: {
		read: signedIn.query(({ ctx }) => readRates(ctx)),
		saveTaxYear: signedIn.input(taxYear).mutation(({ ctx, input }) => saveTaxYear(ctx, input)),
		saveTrs: signedIn.input(trsRates).mutation(({ ctx, input }) => saveTrsRates(ctx, input))
	},
	progress: signedIn.query(({ ctx }) => readProgress(ctx)),

	account,
	users,
	devices,
	signInSettings,
	audit
});

export type AppRouter = typeof appRouter;
