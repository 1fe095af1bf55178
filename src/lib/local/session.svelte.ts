// Who is using this device. It is remembered, so that the app opens with no connection.
import { createContext } from 'svelte';
import { may, type Permission } from '$lib/domain/roles';
import type { Profile } from '$lib/domain/sync';
import { callAuth, createApi, type Api } from './api';
import type { Device } from './device.svelte';
import { recall, remember } from './remembered';

export class Session {
	readonly api: Api = createApi();
	profile = $state.raw(recall<Profile>('profile'));
	device = $state.raw<Device>();
	/** Why the device's store could not be opened. */
	failure = $state('');
	/** Known before anyone signs in, for the sign-in screen's banner. */
	serverIsDemo = $state(false);

	private opening: Promise<void> = Promise.resolve();

	start(): void {
		if (this.profile) void this.become(this.profile);
		else this.finishSigningOut();
		addEventListener('online', () => this.finishSigningOut());
		addEventListener('storage', () => {
			// Someone signed in or out in another tab.
			if (recall<Profile>('profile')?.user.id !== this.profile?.user.id) location.reload();
		});
	}

	may(permission: Permission): boolean {
		return this.profile !== undefined && may(this.profile.user, permission);
	}

	async signIn(email: string, password: string): Promise<void> {
		await callAuth('sign-in/email', { email: email.trim(), password });
		remember('signing out');
		await this.become(await this.api.sync.profile.query());
		this.device?.sync();
		// Without this a browser may clear the store when space runs low.
		void navigator.storage?.persist?.();
	}

	/** Unsent work stays in the user's outbox for their next sign-in. */
	async signOut(): Promise<void> {
		remember('signing out', true);
		await callAuth('sign-out').then(
			() => remember('signing out'),
			() => undefined
		);
		await this.become(undefined);
	}

	/** A sign-out made offline still has to end the session on the server. */
	private finishSigningOut(): void {
		if (recall('signing out') && !this.profile)
			callAuth('sign-out').then(
				() => remember('signing out'),
				() => undefined
			);
	}

	private become(profile: Profile | undefined): Promise<void> {
		if (JSON.stringify(profile) !== JSON.stringify(this.profile)) {
			this.profile = profile;
			remember('profile', profile);
		}
		this.opening = this.opening
			.then(() => this.openDevice())
			.catch((error: unknown) => void (this.failure = String(error)));
		return this.opening;
	}

	private async openDevice(): Promise<void> {
		const { device, profile } = this;
		if (device?.profile.scope === profile?.scope) return;
		this.device = undefined;
		await device?.close();
		if (!profile) return;
		const { Device } = await import('./device.svelte');
		this.device = await Device.open(this.api, profile, (latest) => void this.become(latest));
		this.failure = '';
	}
}

export const [getSession, setSession] = createContext<Session>();

/** For screens behind sign-in, which are only drawn while the device is open. */
export function getDevice(): Device {
	const { device } = getSession();
	if (!device) throw new Error('No one is signed in');
	return device;
}
