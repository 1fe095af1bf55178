// Hides the app when it has been left alone. Every tab shares the one lock, and a reload keeps it.
import { DEFAULT_IDLE_MINUTES } from '$lib/domain/users';
import { recall, remember } from './remembered';

export const MOST_TRIES = 10;
const LOOK_EVERY_MS = 2000;
const MINUTE_MS = 60_000;
const ITERATIONS = 600_000;

export type SecretKind = 'password' | 'PIN';

/** Enough to tell the right secret with no connection. */
interface Verifier {
	kind: SecretKind;
	salt: string;
	hash: string;
	wrong: number;
}

async function hashOf(secret: string, salt: string): Promise<string> {
	const bytes = (text: string): Uint8Array<ArrayBuffer> =>
		new TextEncoder().encode(text.normalize('NFKC'));
	const key = await crypto.subtle.importKey('raw', bytes(secret), 'PBKDF2', false, ['deriveBits']);
	const bits = await crypto.subtle.deriveBits(
		{ name: 'PBKDF2', hash: 'SHA-256', salt: bytes(salt), iterations: ITERATIONS },
		key,
		256
	);
	return btoa(String.fromCharCode(...new Uint8Array(bits)));
}

export class Lock {
	locked = $state(false);
	/** Kept here as well, since a full store must not lock someone who is working. */
	private touchedAt = 0;

	constructor(private readonly idleMinutes: () => number | undefined) {}

	start(): void {
		this.look();
		setInterval(() => this.look(), LOOK_EVERY_MS);
		for (const event of ['visibilitychange', 'storage']) addEventListener(event, () => this.look());
		for (const event of ['pointerdown', 'keydown', 'wheel'])
			addEventListener(event, () => this.touch(), { capture: true, passive: true });
	}

	/** What unlocks it, unless only signing in again does. */
	kind = $state(recall<Verifier>('unlock')?.kind);

	private look(): void {
		this.kind = recall<Verifier>('unlock')?.kind;
		const idle = Date.now() - (recall<number>('touched at') ?? this.touchedAt);
		const limit = (this.idleMinutes() ?? DEFAULT_IDLE_MINUTES) * MINUTE_MS;
		// Setting the clock back locks it too, or that would be a way in.
		if (idle > limit || idle < -MINUTE_MS) this.lock();
		else this.locked = recall<boolean>('locked') ?? false;
	}

	private touch(): void {
		if (Math.abs(Date.now() - this.touchedAt) < LOOK_EVERY_MS) return;
		// A tablet that has just woken may be touched before any timer has run.
		this.look();
		if (!this.locked) this.markTouched();
	}

	private markTouched(): void {
		this.touchedAt = Date.now();
		if (!remember('touched at', this.touchedAt)) remember('touched at');
	}

	lock(): void {
		this.locked = true;
		remember('locked', true);
	}

	private open(): void {
		this.markTouched();
		remember('locked');
		this.locked = false;
	}

	async setSecret(kind: SecretKind, secret: string): Promise<void> {
		const salt = crypto.randomUUID();
		remember('unlock', {
			kind,
			salt,
			hash: await hashOf(secret, salt),
			wrong: 0
		} satisfies Verifier);
		this.open();
	}

	forgetSecret(): void {
		remember('unlock');
	}

	/** Gives how many tries are left, or nothing if it opened. */
	async unlock(secret: string): Promise<number | undefined> {
		const verifier = recall<Verifier>('unlock');
		if (!verifier || verifier.wrong >= MOST_TRIES) return 0;
		remember('unlock', { ...verifier, wrong: verifier.wrong + 1 });
		if ((await hashOf(secret, verifier.salt)) !== verifier.hash)
			return MOST_TRIES - verifier.wrong - 1;
		remember('unlock', { ...verifier, wrong: 0 });
		this.open();
		return undefined;
	}
}
