/// <reference lib="webworker" />
// Keeps one whole version of the app, so that every screen opens offline after one visit.
// Data never passes through here: it is in IndexedDB.
import { build, files, version } from '$service-worker';

declare const self: ServiceWorkerGlobalScope;

const CACHE = `paydate-${version}`;
const SHELL = '/';

async function install(): Promise<void> {
	const cache = await caches.open(CACHE);
	await cache.addAll(
		[SHELL, ...build, ...files].map((path) => new Request(path, { cache: 'no-cache' }))
	);
}

async function activate(): Promise<void> {
	for (const name of await caches.keys()) if (name !== CACHE) await caches.delete(name);
	await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
	const cache = await caches.open(CACHE);
	return (
		(await cache.match(request.mode === 'navigate' ? SHELL : request, { ignoreVary: true })) ??
		fetch(request)
	);
}

/** Where a browser takes these, such requests skip this worker: a quicker start, and none holds up an update. */
const ROUTES = [
	{ condition: { urlPattern: '/api/*' }, source: 'network' },
	{ condition: { urlPattern: '/_app/immutable/*' }, source: { cacheName: CACHE } }
];

self.addEventListener(
	'install',
	(event: ExtendableEvent & { addRoutes?(routes: object[]): Promise<void> }) => {
		event.addRoutes?.(ROUTES).catch(() => undefined);
		event.waitUntil(install());
	}
);
self.addEventListener('activate', (event) => event.waitUntil(activate()));

// A new version waits until the user asks for it.
self.addEventListener('message', (event) => {
	if (event.data === 'take over') void self.skipWaiting();
});

self.addEventListener('fetch', (event) => {
	const { origin, pathname } = new URL(event.request.url);
	if (
		event.request.method === 'GET' &&
		origin === self.location.origin &&
		!pathname.startsWith('/api/')
	) {
		event.respondWith(answer(event.request));
	}
});
