// The backup file: a mark, a salt, a nonce, gzipped lines under AES-256-GCM, and the tag.
import { createCipheriv, createDecipheriv, randomBytes, scrypt } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { PassThrough, pipeline as chain, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { Refusal } from '../refusal';

const MARK = Buffer.from('PAYDATE BACKUP 1\n');
const CIPHER = 'aes-256-gcm';
const [SALT, NONCE, TAG] = [16, 12, 16];
const HEAD = MARK.length + SALT + NONCE;

const keyFrom = (password: string, salt: Buffer): Promise<Buffer> =>
	new Promise((resolve, reject) =>
		scrypt(
			password.normalize('NFC'),
			salt,
			32,
			{ N: 2 ** 17, r: 8, p: 1, maxmem: 2 ** 28 },
			(error, key) => (error ? reject(error) : resolve(key))
		)
	);

/** The file appears only once it is whole. */
export async function writeArchive(
	path: string,
	password: string,
	lines: AsyncIterable<string>
): Promise<void> {
	const [salt, nonce] = [randomBytes(SALT), randomBytes(NONCE)];
	const cipher = createCipheriv(CIPHER, await keyFrom(password, salt), nonce);
	const draft = `${path}.${process.pid}.part`;
	async function* framed(body: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
		yield Buffer.concat([MARK, salt, nonce]);
		yield* body;
		yield cipher.getAuthTag();
	}
	try {
		await pipeline(
			lines,
			createGzip(),
			cipher,
			framed,
			createWriteStream(draft, { mode: 0o600, flush: true })
		);
		await rename(draft, path);
	} finally {
		await rm(draft, { force: true });
	}
}

/** Proves the whole file against the password, before any of it is believed. */
export async function openArchive(
	path: string,
	password: string
): Promise<() => AsyncIterable<string>> {
	const file = await open(path);
	const [head, tag] = [Buffer.alloc(HEAD), Buffer.alloc(TAG)];
	const { size } = await file.stat();
	await file
		.read(head, 0, HEAD, 0)
		.then(() => file.read(tag, 0, TAG, Math.max(0, size - TAG)))
		.finally(() => file.close());
	if (size <= HEAD + TAG || !head.subarray(0, MARK.length).equals(MARK))
		throw new Refusal(`${path} is not a Paydate backup.`);

	const key = await keyFrom(password, head.subarray(MARK.length, -NONCE));
	const parts = (): [NodeJS.ReadableStream, NodeJS.ReadWriteStream] => [
		createReadStream(path, { start: HEAD, end: size - TAG - 1 }),
		createDecipheriv(CIPHER, key, head.subarray(-NONCE), { authTagLength: TAG }).setAuthTag(tag)
	];
	await pipeline(...parts(), new Writable({ write: (_chunk, _encoding, done) => done() })).catch(
		() => {
			throw new Refusal('The password is wrong, or the backup is damaged. Nothing was changed.');
		}
	);
	// A failure destroys the last stream, and so reaches whoever reads the lines.
	return () =>
		createInterface({
			input: chain(...parts(), createGunzip(), new PassThrough(), () => undefined)
		});
}
