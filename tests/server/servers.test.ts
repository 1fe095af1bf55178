// The built program as a district's IT staff would run it.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { generate } from 'selfsigned';
import { expect, onTestFinished, test } from 'vitest';
import { saveUser } from '$server/auth/users';
import { backUpNightly, readBackups, setBackupPassword } from '$server/backup/folder';
import { Paydate } from '../support/command';
import { KEY, useDistricts } from '../support/district';
import { PASSWORD, sampleText } from '../support/files';
import { newUser } from '../support/http';
import { change } from '../support/tablet';
import { Visitor } from '../support/visitor';

const districts = useDistricts();
const OCTOBER = '2026-10-23';
const PATIENT = { timeout: 60_000 };

function program(env = {}) {
	const paydate = new Paydate(env);
	onTestFinished(() => paydate.close());
	return paydate;
}
const onDatabase = (url: string) => program({ DATABASE_URL: url, PAYDATE_KEY: KEY });
const health = async (url: string) => (await fetch(`${url}/api/health`)).status;

test('two servers share sessions, changes and a run, and one is killed part-way through posting', async () => {
	const district = await districts.sample();
	await district.sendSample(OCTOBER);
	const id = await saveUser(district.context, newUser({ roles: ['administrator', 'payroll'] }));
	const servers = await Promise.all([1, 2].map(() => onDatabase(district.store.url).serve()));
	const [first, second] = servers.map(({ url }) => new Visitor(url));
	await first.signIn();
	for (const [name, value] of first.cookies) second.cookies.set(name, value);

	const [{ id: cycleId, payDateId }, november] = await second.call('payroll.cycles');
	const own = { protocol: 1, deviceId: randomUUID(), userId: id };
	const { horizon, profile } = await second.call('sync.checkIn', { ...own, unsent: 0 });
	const watching = second.call('sync.watch', { protocol: 1, horizon });
	const hours = (payDateId: string) => ({
		...own,
		changes: [change({ kind: 'regHours', payDateId, empNbr: '107', campus: '041', hours: '3' })]
	});
	const twice = hours(november.payDateId);
	await Promise.all([first.call('sync.push', twice), second.call('sync.push', twice)]);
	expect(await watching).toEqual({ changed: true });
	const pulled = async () =>
		(
			await second.call('sync.pull', {
				protocol: 1,
				scope: profile.scope,
				collection: 'transmittals',
				checkpoint: null,
				limit: 100
			})
		).documents.filter(({ data }) => data.payDateId === november.payDateId);
	await expect.poll(pulled, PATIENT).toHaveLength(1);

	const [fingerprint, again] = await Promise.all(
		[first, second].map((one) => one.call('payroll.calculate', { cycleId }))
	);
	expect(again).toBe(fingerprint);
	expect(await second.call('sync.push', hours(payDateId))).toMatchObject([{ result: 'returned' }]);

	// Posting stops at the check numbers, with the transmittals already marked paid.
	const blocker = await district.connect();
	await blocker.query('begin; lock table payments in share mode');
	const doomed = first.call('payroll.post', { cycleId, fingerprint }).catch(() => 'cut off');
	await district.untilBlocked();
	expect(await second.call('progress')).toBe('Posting 13 checks');
	const surviving = second.call('payroll.post', { cycleId, fingerprint });
	await district.untilBlocked(2);
	servers[0].child.kill('SIGKILL');
	expect(await doomed).toBe('cut off');
	await blocker.query('commit');
	await surviving;

	const register = await second.post('reports', {
		name: 'earnings-register',
		parameters: { payDate: OCTOBER },
		format: 'csv'
	});
	expect(register.text).toBe(sampleText(`expected/${OCTOBER}.csv`));
	expect(
		(await second.post('reports', { name: 'w2', parameters: { year: 'x' }, format: 'csv' })).status
	).toBe(400);
	expect(await district.problems()).toEqual([]);
});

test("of several servers, one takes the night's backup", async () => {
	const { context, store } = await districts.sample();
	await setBackupPassword(context, PASSWORD);
	await Promise.all([backUpNightly(store), backUpNightly(store)]);
	await backUpNightly(store);
	expect((await readBackups({ ...context, ...store })).files).toHaveLength(1);
});

test('servers that start together migrate once, and a newer database is refused', async () => {
	const { url } = await districts.createDatabase();
	const [one] = await Promise.all([1, 2].map(() => onDatabase(url).serve()));
	expect(await health(one.url)).toBe(200);
	await districts.query(url, "insert into kysely_migration values ('9999-later', '2099-01-01')");
	expect(await health(one.url)).toBe(503);
	expect(await onDatabase(url).try('serve', '--port', '0')).toMatchObject({
		status: 1,
		stderr: expect.stringContaining('written by a newer Paydate')
	});
});

test('a server outlives its database, logs JSON, and stops cleanly under a waiting device', async () => {
	const paydate = program({ PAYDATE_USER_PASSWORD: PASSWORD });
	const { url, child, output } = await paydate.serve();
	await paydate.run('import', 'setup');
	await paydate.run(
		'user',
		'add',
		'user@test.example',
		'--name',
		'Test user',
		'--role',
		'administrator,payroll'
	);
	const user = new Visitor(url);
	await user.signIn();

	const postgres = () =>
		Number.parseInt(readFileSync(join(paydate.data, 'postgres/data/postmaster.pid'), 'utf8'));
	const stopped = postgres();
	process.kill(stopped, 'SIGQUIT');
	await expect.poll(postgres, PATIENT).not.toBe(stopped);
	await expect.poll(() => health(url), PATIENT).toBe(200);
	expect(await user.isIn()).toBe(true);

	paydate.env = { PAYDATE_USER_PASSWORD: `${PASSWORD} 2` };
	await paydate.run('user', 'reset-password', 'User@test.example');
	expect([
		await user.isIn(),
		(await user.signIn()).status,
		(await user.signIn(undefined, `${PASSWORD} 2`)).status
	]).toEqual([false, 401, 200]);

	const watching = user
		.try('sync.watch', { protocol: 1, horizon: '999999999' })
		.catch(() => undefined);
	await health(url);
	child.kill('SIGTERM');
	expect(await once(child, 'close')).toEqual([0, null]);
	await watching;
	expect(postgres).toThrow('ENOENT');
	const lines = output.stderr
		.trim()
		.split('\n')
		.map((line) => JSON.parse(line));
	expect(lines).toContainEqual(
		expect.objectContaining({ level: 'info', path: '/api/auth/sign-in/email', status: 401 })
	);
	expect(output.stderr).not.toContain(PASSWORD);
});

test('it serves HTTPS with a certificate, and refuses half of one', async () => {
	const paydate = onDatabase((await districts.sample()).store.url);
	const made = await generate([{ name: 'commonName', value: 'localhost' }], {
		keyType: 'ec',
		algorithm: 'sha256',
		extensions: [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }]
	});
	const [cert, key] = [paydate.file('cert.pem', made.cert), paydate.file('key.pem', made.private)];
	expect((await paydate.try('serve', '--cert', cert)).stderr).toContain('both --cert and --key');
	const { url } = await paydate.serve('--cert', cert, '--key', key);
	const [{ statusCode, headers }] = await once(
		get(`${url}/transmittals`, { ca: made.cert, agent: false }, (page) => page.resume()),
		'response'
	);
	expect(statusCode).toBe(200);
	expect(headers).toMatchObject({
		'strict-transport-security': expect.any(String),
		'content-security-policy': expect.stringMatching(
			/script-src 'self' 'sha256-.*frame-ancestors 'none'/
		)
	});
});
