import helmet from '@fastify/helmet';
import { fastifyTRPCPlugin, type FastifyTRPCPluginOptions } from '@trpc/server/adapters/fastify';
import fastify, { type FastifyError, type FastifyInstance, type FastifyRequest } from 'fastify';
import { createAuth, type Auth } from '../auth/auth';
import { isCurrent } from '../db/migrations';
import type { Store } from '../db/open';
import { createLog, describeError, type Log } from '../log';
import { Refusal } from '../refusal';
import { Changes } from '../sync/changes';
import { addAuthRoutes, isOverHttps } from './auth-routes';
import { addGuards } from './guards';
import { addPages } from './pages';
import { addReportDownload } from './report-routes';
import { appRouter, type AppRouter } from './router';
import { errorBody, statusOf, WENT_WRONG } from './trpc';

const CLOSING_GRACE_MS = 5000;
/** Devices and load balancers call these all day. */
const CHATTER = /^(?!\/api\/)|\/(health|sync\.(watch|checkIn|pull))$/;

export interface ServerOptions {
	https?: { cert: Buffer; key: Buffer };
	/** The proxies that may say who the client is. */
	trustProxy?: string;
	log?: Log;
	/** Told of every route, for the tests that must know them all. */
	onRoute?: (route: string) => void;
}

/** Without the query, which can hold what a person searched for. */
const pathOf = ({ url }: FastifyRequest): string => url.replace(/\?.*/s, '');

async function addApi(api: FastifyInstance, store: Store, auth: Auth, log: Log): Promise<void> {
	const { db, vault, backupFolder } = store;
	const changes = new Changes(db);
	api.addHook('preClose', () => changes.close());
	addGuards(api, store, auth);
	addAuthRoutes(api, store, auth);
	addReportDownload(api, store);
	await api.register(fastifyTRPCPlugin, {
		prefix: '/trpc',
		trpcOptions: {
			router: appRouter,
			// One request is one call, so that the limit on requests limits the work.
			allowBatching: false,
			createContext: ({ req }) => ({ db, vault, backupFolder, changes, visitor: req.visitor }),
			onError({ error, path }) {
				if (error.code === 'INTERNAL_SERVER_ERROR')
					log.error({ path, error: describeError(error.cause ?? error) }, 'Failed');
			}
		}
	} satisfies FastifyTRPCPluginOptions<AppRouter>);
}

function addLogging(server: FastifyInstance, log: Log): void {
	server.addHook('onResponse', async (request, { statusCode: status, elapsedTime }) => {
		const [{ method, ip, visitor }, path] = [request, pathOf(request)];
		log[status < 400 && CHATTER.test(path) ? 'debug' : 'info'](
			{ method, path, status, ms: Math.round(elapsedTime), ip, user: visitor?.id },
			'Answered'
		);
	});
	server.setErrorHandler((error: FastifyError, request, reply) => {
		const status = error instanceof Refusal ? statusOf(error) : (error.statusCode ?? 500);
		if (status >= 500) log.error({ path: pathOf(request), error: describeError(error) }, 'Failed');
		return reply
			.code(status)
			.type('application/json')
			.send(errorBody(status, status < 500 ? error.message : WENT_WRONG));
	});
}

export async function createServer(
	store: Store,
	appFolder: string,
	{ https, trustProxy = 'loopback', log = createLog('error'), onRoute }: ServerOptions = {}
): Promise<FastifyInstance> {
	const server = fastify({
		...(https && { https }),
		trustProxy,
		forceCloseConnections: 'idle',
		routerOptions: { maxParamLength: 2000 }
	}) as FastifyInstance;
	const auth = createAuth(store, log);
	server.addHook('onRoute', ({ method, url }) =>
		[method].flat().forEach((one) => onRoute?.(`${one} ${url}`))
	);
	server.addHook('onClose', () => auth.close());
	// Requests under way get time to finish, but a stalled tablet cannot hold up a shutdown.

	server.addHook('preClose', async () => {
		const sweep = setInterval(() => server.server.closeIdleConnections(), 50).unref();
		server.server.once('close', () => clearInterval(sweep));
		setTimeout(() => server.server.closeAllConnections(), CLOSING_GRACE_MS).unref();
	});
	server.addHook('onRequest', async (request, reply) => {
		if (isOverHttps(request)) void reply.header('strict-transport-security', 'max-age=31536000');
	});
	addLogging(server, log);
	await server.register(helmet, {
		contentSecurityPolicy: false,
		strictTransportSecurity: false,
		frameguard: { action: 'deny' }
	});

	server.get('/api/health', async (_request, reply) => {
		const status = await isCurrent(store.db).then(
			(current) => (current ? 'ok' : 'the database is newer than this server'),
			() => 'the database cannot be reached'
		);
		return reply
			.code(status === 'ok' ? 200 : 503)
			.header('cache-control', 'no-store')
			.send({ status });
	});
	await server.register((api) => addApi(api, store, auth, log), { prefix: '/api' });
	await addPages(server, appFolder);
	return server;
}
