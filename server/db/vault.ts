import {
	createCipheriv,
	createDecipheriv,
	createHmac,
	createSecretKey,
	hkdfSync,
	randomBytes,
	type KeyObject
} from 'node:crypto';
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../refusal';
import type { Settings } from '../settings';
import type { Db } from './connect';

const CIPHER = 'aes-256-gcm';
const FORMAT = 'v1';

/** Encrypts bank accounts and Social Security numbers, with a key that the database never sees. */
export class Vault {
	readonly #key: string;
	readonly #cipherKey: Buffer;
	readonly #digestKey: KeyObject;

	/** What a backup carries, so that it can be read anywhere. */
	exportKey(): string {
		return this.#key;
	}

	constructor(key: string) {
		this.#key = key;
		const derive = (use: string): Buffer => Buffer.from(hkdfSync('sha256', key, '', use, 32));
		this.#cipherKey = derive('paydate cipher');
		this.#digestKey = createSecretKey(derive('paydate digest'));
	}

	seal(secret: string): string {
		const nonce = randomBytes(12);
		const cipher = createCipheriv(CIPHER, this.#cipherKey, nonce);
		const body = Buffer.concat([cipher.update(secret, 'utf8'), cipher.final()]);
		return [
			FORMAT,
			...[nonce, body, cipher.getAuthTag()].map((part) => part.toString('base64url'))
		].join('.');
	}

	open(sealed: string): string {
		const [nonce, body, tag] = sealed
			.split('.')
			.slice(1)
			.map((part) => Buffer.from(part, 'base64url'));
		if (!nonce || !body || !tag) throw new Error('Not a sealed value');
		const decipher = createDecipheriv(CIPHER, this.#cipherKey, nonce, {
			authTagLength: 16
		}).setAuthTag(tag);
		return Buffer.concat([decipher.update(body), decipher.final()]).toString('utf8');
	}

	/** Equal secrets give equal digests, which tell nothing without the key. */
	digest(secret: string): string {
		return createHmac('sha256', this.#digestKey).update(secret).digest('base64url');
	}
}

function createKeyFile(path: string): void {
	const draft = `${path}.${process.pid}`;
	writeFileSync(draft, `${randomBytes(32).toString('hex')}\n`, { mode: 0o600, flush: true });
	try {
		// A link fails if another command got there first, where a rename would replace its key.
		linkSync(draft, path);
	} catch (error) {
		if (!existsSync(path)) throw error;
	} finally {
		rmSync(draft);
	}
}

const readSealedKey = async (db: Db): Promise<string | null> =>
	(await db.selectFrom('installation').select('sealedKey').executeTakeFirstOrThrow()).sealedKey;
const keyPath = (settings: Settings): string => join(settings.dataFolder, 'paydate.key');

/** The key kept outside the database. It seals only the data's own key, which a restore replaces. */
export async function openOuterVault(db: Db, settings: Settings): Promise<Vault> {
	const path = keyPath(settings);
	if (settings.key === undefined && (await readSealedKey(db)) === null && !existsSync(path))
		createKeyFile(path);
	if (settings.key === undefined && !existsSync(path)) {
		throw new Refusal(
			`This database's encryption key is missing. Put it back at ${path}, or set PAYDATE_KEY.`
		);
	}
	const key = (settings.key ?? readFileSync(path, 'utf8')).trim();
	if (key.length < 32)
		throw new Refusal('The encryption key must be at least 32 random characters.');

	return new Vault(key);
}

/** Refuses a key other than the one that the database was first used with. */
export async function openVault(db: Db, settings: Settings): Promise<Vault> {
	const outer = await openOuterVault(db, settings);
	await db
		.updateTable('installation')
		.set({ sealedKey: outer.seal(randomBytes(32).toString('hex')) })
		.where('sealedKey', 'is', null)
		.execute();
	const sealedKey = await readSealedKey(db);
	try {
		return new Vault(outer.open(sealedKey ?? ''));
	} catch {
		throw new Refusal(
			`${settings.key ? 'PAYDATE_KEY' : keyPath(settings)} is not the key that this database was encrypted with.`
		);
	}
}
