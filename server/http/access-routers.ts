// The procedures for devices, and for who may come in.
import { z } from 'zod';
import {
	checkInRequest,
	deviceProof,
	pullRequest,
	pushRequest,
	watchRequest
} from '$lib/domain/sync';
import { empNbr, text } from '$lib/domain/typed';
import { userForm } from '$lib/domain/users';
import { readAuditLog } from '../audit';
import { endOwnSessions, listOwnSessions, signOutEverywhere } from '../auth/sessions';
import { saveSignInSettings, showSignInSettings } from '../auth/settings';
import {
	enrol,
	giveCode,
	readTwoStep,
	removeOwnAuthenticator,
	resetAuthenticator
} from '../auth/two-step';
import { listUsers, saveUser } from '../auth/users';
import { listDevices, revokeDevice } from '../sync/devices';
import { handIn, noteErased, readStanding } from '../sync/hand-in';
import { pull } from '../sync/pull';
import { push } from '../sync/push';
import { checkIn, readProfile } from '../sync/status';
import { cells, withId } from './inputs';
import { anyone, pastFirstStep, signedIn } from './trpc';

const withCode = z.object({ code: z.string().max(40) });

export const sync = {
	profile: signedIn.query(({ ctx }) => readProfile(ctx)),
	checkIn: signedIn.input(checkInRequest).mutation(({ ctx, input }) => checkIn(ctx, input)),
	watch: signedIn
		.input(watchRequest)
		.mutation(({ ctx, input, signal }) => ctx.changes.next(ctx.actor, input.horizon, signal)),
	pull: signedIn.input(pullRequest).query(({ ctx, input }) => pull(ctx, input)),
	push: signedIn.input(pushRequest).mutation(({ ctx, input }) => push(ctx, input))
};

export const account = {
	twoStep: pastFirstStep.query(({ ctx }) => readTwoStep(ctx)),
	enrol: pastFirstStep.mutation(({ ctx }) => enrol(ctx)),
	giveCode: pastFirstStep.input(withCode).mutation(({ ctx, input }) => giveCode(ctx, input.code)),
	removeAuthenticator: signedIn
		.input(withCode)
		.mutation(({ ctx, input }) => removeOwnAuthenticator(ctx, input.code)),
	sessions: signedIn.query(({ ctx }) => listOwnSessions(ctx)),
	endSession: signedIn.input(withId).mutation(({ ctx, input }) => endOwnSessions(ctx, input.id))
};

export const users = {
	list: signedIn.query(({ ctx }) => listUsers(ctx)),
	save: signedIn.input(userForm).mutation(({ ctx, input }) => saveUser(ctx, input)),
	signOut: signedIn.input(withId).mutation(({ ctx, input }) => signOutEverywhere(ctx, input.id)),
	resetAuthenticator: signedIn
		.input(withId)
		.mutation(({ ctx, input }) => resetAuthenticator(ctx, input.id))
};

export const devices = {
	list: signedIn.query(({ ctx }) => listDevices(ctx)),
	revoke: signedIn.input(withId).mutation(({ ctx, input }) => revokeDevice(ctx, input.id)),
	// A revoked device has no session left, and proves itself by its key.
	standing: anyone.input(deviceProof).mutation(({ ctx, input }) => readStanding(ctx, input)),
	handIn: anyone
		.input(pushRequest.extend(deviceProof.shape))
		.mutation(({ ctx, input }) => handIn(ctx, input)),
	erased: anyone.input(deviceProof).mutation(({ ctx, input }) => noteErased(ctx, input))
};

export const signInSettings = {
	read: signedIn.query(({ ctx }) => showSignInSettings(ctx)),
	save: signedIn.input(cells).mutation(({ ctx, input }) => saveSignInSettings(ctx, input))
};

const auditSearch = z.object({
	before: z
		.string()
		.regex(/^\d{1,18}$/)
		.nullable(),
	person: text(80).optional(),
	empNbr: empNbr.optional(),
	from: z.iso.datetime().optional(),
	until: z.iso.datetime().optional()
});

export const audit = {
	read: signedIn.input(auditSearch).query(({ ctx, input }) => readAuditLog(ctx, input))
};
