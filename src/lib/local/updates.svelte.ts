import { dev } from '$app/environment';

const LOOK_EVERY_MS = 60 * 60 * 1000;

/** Installs the service worker, and holds a new version until the user takes it. */
export class Updates {
	waiting = $state.raw<ServiceWorker | null>(null);

	async start(): Promise<void> {
		if (dev || !('serviceWorker' in navigator)) return;
		const { serviceWorker } = navigator;
		let hasOldVersion = serviceWorker.controller !== null;
		serviceWorker.addEventListener('controllerchange', () => {
			// The old version's files are gone. Half-typed forms are kept across the reload.
			if (hasOldVersion) location.reload();
			hasOldVersion = true;
		});
		const registration = await serviceWorker
			.register('/service-worker.js')
			.catch(() => serviceWorker.getRegistration());
		if (!registration) return;
		const look = (): void => void (this.waiting = serviceWorker.controller && registration.waiting);
		const follow = (): void => registration.installing?.addEventListener('statechange', look);
		registration.addEventListener('updatefound', follow);
		follow();
		look();
		setInterval(() => registration.update().catch(() => undefined), LOOK_EVERY_MS);
	}

	take(): void {
		this.waiting?.postMessage('take over');
	}
}
