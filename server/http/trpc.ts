import { initTRPC, TRPCError, type TRPC_ERROR_CODE_KEY } from '@trpc/server';
import { ZodError } from 'zod';
import { problemsOf } from '$lib/domain/typed';
import type { UserContext } from '../context';
import type { Store } from '../db/open';
import { Refusal, type RefusalKind } from '../refusal';

export interface RequestContext extends Pick<Store, 'db' | 'vault' | 'backupFolder'> {
	identify(): Promise<UserContext['actor'] | undefined>;
}

const CODES: Record<RefusalKind, TRPC_ERROR_CODE_KEY> = {
	notAllowed: 'FORBIDDEN',
	notFound: 'NOT_FOUND',
	conflict: 'CONFLICT',
	invalid: 'BAD_REQUEST'
};

function messageFor(error: TRPCError): string {
	if (error.code === 'INTERNAL_SERVER_ERROR')
		return 'Something went wrong on the server, and nothing was changed. Try again.';
	if (!(error.cause instanceof ZodError)) return error.message;
	return Object.entries(problemsOf(error.cause))
		.map(([field, message]) => (field ? `${field}: ${message}` : message))
		.join(' ');
}

const trpc = initTRPC.context<RequestContext>().create({
	isDev: false,
	errorFormatter: ({ shape, error }) => ({ ...shape, message: messageFor(error) })
});

export const router = trpc.router;

/** Only for what must work before anyone can sign in. */
export const anyone = trpc.procedure.use(async ({ next }) => {
	const result = await next();
	const cause = result.ok ? undefined : result.error.cause;
	if (cause instanceof Refusal)
		throw new TRPCError({ code: CODES[cause.kind], message: cause.message });
	return result;
});

/** The function that does the work checks the role, since the command line calls it too. */
export const signedIn = anyone.use(async ({ ctx, next }) => {
	const actor = await ctx.identify();
	if (!actor) throw new TRPCError({ code: 'UNAUTHORIZED', message: 'Sign in to go on.' });
	return next({ ctx: { actor } });
});
