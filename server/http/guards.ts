// What every request to the API passes first, before its body is read.
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { MAX_IMPORT_MB } from '$lib/domain/imports';
import type { Auth } from '../auth/auth';
import { RETURN_PATH } from '../auth/provider';
import { spend } from '../auth/rate-limits';
import type { UserContext } from '../context';
import type { Store } from '../db/open';
import { Refusal } from '../refusal';
import { setCookies } from './auth-routes';
import { errorBody } from './trpc';

declare module 'fastify' {
	interface FastifyRequest {
		visitor: UserContext['actor'] | undefined;
	}
}

const MB = 1024 * 1024;
const REQUEST_MB = 8;
/** Files travel as base64, which is a third longer. */
const UPLOAD_MB = Math.ceil(MAX_IMPORT_MB * 1.4);
const UPLOADS = ['/api/trpc/imports.run', '/api/trpc/documents.add'];

/** Browsers name the page that a request came from. Programs name none, and carry no stray cookie. */
function isFromOwnPage({ headers, host, routeOptions }: FastifyRequest): boolean {
	if (routeOptions.url === RETURN_PATH) return true;
	if (/-site$/.test(String(headers['sec-fetch-site']))) return false;
	return (
		headers.origin === undefined ||
		(URL.canParse(headers.origin) && new URL(headers.origin).host === host)
	);
}

/** Only someone signed in may send a file. */
function sizeRefusal({ headers, url, visitor }: FastifyRequest): string | undefined {
	if (headers['transfer-encoding']) return 'A request must say how long it is.';
	const limit =
		UPLOADS.includes(url) && visitor && !visitor.session?.lacks ? UPLOAD_MB : REQUEST_MB;
	return Number(headers['content-length'] ?? 0) > limit * MB
		? `A request can be at most ${limit} MB.`
		: undefined;
}

export function addGuards(api: FastifyInstance, { db }: Store, auth: Auth): void {
	api.addHook(
		'onRoute',
		(route) => void (route.bodyLimit = route.url.includes('/trpc/') ? UPLOAD_MB * MB : undefined)
	);
	api.addHook('onRequest', async (request, reply) => {
		// Nothing that the API sends is kept, or can run as a page.
		void reply.headers({
			'cache-control': 'no-store',
			'content-security-policy': "default-src 'none'; frame-ancestors 'none'; sandbox"
		});
		if (!isFromOwnPage(request))
			throw new Refusal('This request came from another site.', 'notAllowed');
		const { actor, cookies } = await auth.identify(request.headers);
		request.visitor = actor;
		setCookies(reply, cookies);
		await spend(db, ['requests', actor?.session?.id ?? request.ip]);
		const tooLarge = sizeRefusal(request);
		if (tooLarge) return reply.code(413).send(errorBody(413, tooLarge));
	});
}
