import helmet from '@fastify/helmet';
import fastifyStatic from '@fastify/static';
import { fastifyTRPCPlugin, type FastifyTRPCPluginOptions } from '@trpc/server/adapters/fastify';
import { fromNodeHeaders } from 'better-auth/node';
import fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { MAX_IMPORT_MB } from '$lib/domain/imports';
import { CLIENT_ADDRESS_HEADER, createAuth, type Auth } from '../auth/auth';
import type { Store } from '../db/open';
import { addReportDownload } from './report-routes';
import { appRouter, type AppRouter } from './router';

const MB = 1024 * 1024;
const REQUEST_MB = 8;
/** Files travel as base64, which is a third longer. */
const UPLOAD_MB = Math.ceil(MAX_IMPORT_MB * 1.4);
const UPLOADS = ['/api/trpc/imports.run', '/api/trpc/documents.add'];
const CLOSING_GRACE_MS = 5000;

/** The only parts of better-auth that are reachable. */
const AUTH_ROUTES = ['sign-in/email', 'sign-out', 'change-password'];

function setCookies(
	request: FastifyRequest,
	reply: FastifyReply,
	cookies: readonly string[]
): void {
	const secure = request.headers.origin?.startsWith('https:') || request.protocol === 'https';
	if (cookies.length > 0)
		void reply.header(
			'set-cookie',
			cookies.map((cookie) => (secure ? `${cookie}; Secure` : cookie))
		);
}

/** Browsers name the page that a request came from. Programs name none, and carry no stray cookie. */
function isFromOwnPage({ headers, host }: FastifyRequest): boolean {
	return (
		headers.origin === undefined ||
		(URL.canParse(headers.origin) && new URL(headers.origin).host === host)
	);
}

/** Decided from the headers, before the body is read. Only someone signed in may send a file. */
async function sizeRefusal(
	{ headers, url }: FastifyRequest,
	auth: Auth
): Promise<string | undefined> {
	if (headers['transfer-encoding']) return 'A request must say how long it is.';
	const size = Number(headers['content-length'] ?? 0);
	if (size <= REQUEST_MB * MB) return undefined;
	const limit =
		UPLOADS.includes(url) && (await auth.identify(headers)).actor ? UPLOAD_MB : REQUEST_MB;
	return size > limit * MB ? `A request can be at most ${limit} MB.` : undefined;
}

function addAuthRoutes(api: FastifyInstance, auth: Auth): void {
	for (const route of AUTH_ROUTES) {
		api.post(`/auth/${route}`, async (request, reply) => {
			const origin = request.headers.origin ?? `${request.protocol}://${request.host}`;
			const headers = fromNodeHeaders({
				...request.headers,
				origin,
				[CLIENT_ADDRESS_HEADER]: request.ip
			});
			const response = await auth.handle(
				new Request(`${origin}/api/auth/${route}`, {
					method: 'POST',
					headers,
					body: JSON.stringify(request.body ?? {})
				})
			);
			setCookies(request, reply, response.headers.getSetCookie());
			// A success carries the session's token, which only the cookie should hold.
			return reply
				.code(response.status)
				.type('application/json')
				.send(response.ok ? '{}' : await response.text());
		});
	}
}

async function addApi(api: FastifyInstance, store: Store, auth: Auth): Promise<void> {
	api.addHook(
		'onRoute',
		(route) => void (route.bodyLimit = route.url.includes('/trpc/') ? UPLOAD_MB * MB : undefined)
	);
	api.addHook('onRequest', async (request, reply) => {
		void reply.header('cache-control', 'no-store');
		if (!isFromOwnPage(request))
			return reply.code(403).send({ message: 'This request came from another site.' });
	});
	api.addHook('onRequest', async (request, reply) => {
		const message = await sizeRefusal(request, auth);
		// In tRPC's own shape, so that the screen shows it and does not take it for a lost connection.
		if (message)
			return reply.code(413).send({
				error: { message, code: -32013, data: { code: 'PAYLOAD_TOO_LARGE', httpStatus: 413 } }
			});
	});
	addAuthRoutes(api, auth);
	addReportDownload(api, store, auth);
	await api.register(fastifyTRPCPlugin, {
		prefix: '/trpc',
		trpcOptions: {
			router: appRouter,
			createContext: ({ req, res }) => ({
				db: store.db,
				vault: store.vault,
				backupFolder: store.backupFolder,
				async identify() {
					const { actor, cookies } = await auth.identify(req.headers);
					setCookies(req, res, cookies);
					return actor;
				}
			}),
			onError({ error, path }) {
				if (error.code === 'INTERNAL_SERVER_ERROR')
					console.error(`${path} failed: ${error.cause?.stack ?? error.stack}`);
			}
		}
	} satisfies FastifyTRPCPluginOptions<AppRouter>);
}

/** `appFolder` holds the built screens. */
export async function createServer(store: Store, appFolder: string): Promise<FastifyInstance> {
	// A proxy on this machine may say who the client is. No one else is believed.
	const server = fastify({
		trustProxy: 'loopback',
		forceCloseConnections: 'idle',
		routerOptions: { maxParamLength: 2000 }
	});
	const auth = createAuth(store);
	server.addHook('onClose', () => auth.close());
	// Requests under way get time to finish, but a stalled tablet cannot hold up a shutdown.
	server.addHook(
		'preClose',
		async () => void setTimeout(() => server.server.closeAllConnections(), CLOSING_GRACE_MS).unref()
	);

	// The page carries its own content security policy, with the hash of its start-up script.
	await server.register(helmet, {
		contentSecurityPolicy: false,
		strictTransportSecurity: false,
		frameguard: { action: 'deny' }
	});
	await server.register((api) => addApi(api, store, auth), { prefix: '/api' });
	await server.register(fastifyStatic, {
		root: appFolder,
		preCompressed: true,
		cacheControl: false,
		setHeaders: (response, path) =>
			response.setHeader(
				'cache-control',
				/[\\/]immutable[\\/]/.test(path) ? 'max-age=31536000, immutable' : 'no-cache'
			)
	});
	server.setNotFoundHandler((request, reply) => {
		const isScreen = request.method === 'GET' && !/^\/(api|_app)\//.test(request.url);
		return isScreen
			? reply.sendFile('index.html')
			: reply.code(404).send({ message: 'There is nothing at this address.' });
	});
	return server;
}
