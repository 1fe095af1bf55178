// What the server refuses, hides and records, whoever asks.
import { randomUUID } from 'node:crypto';
import { request } from 'node:http';
import { once } from 'node:events';
import { pino } from 'pino';
import { expect, test } from 'vitest';
import { MAX_PUSH } from '$lib/domain/sync';
import { LIMITS } from '$server/auth/rate-limits';
import { TABLES } from '$server/db/migrations';
import { useDistricts } from '../support/district';
import { serve } from '../support/http';
import { change } from '../support/tablet';

const districts = useDistricts();

test("another site's page is refused, and HTTPS behind a proxy makes the cookie Secure", async () => {
	const site = await serve(await districts.sample());
	const { email } = await site.signedIn(['payroll']);
	for (const headers of [
		{ origin: 'https://elsewhere.example' },
		{ origin: 'null' },
		{ 'sec-fetch-site': 'same-site' }
	])
		expect((await site.visitor().post('trpc/welcome.openDemo', {}, headers)).status).toBe(403);
	const { headers } = await site.visitor({ 'x-forwarded-proto': 'https' }).signIn(email);
	expect(headers.getSetCookie()[0]).toMatch(/; Secure$/);
	expect(headers.get('strict-transport-security')).toContain('max-age');
});

test('a request that is too large, too long a batch or one too many is refused in words', async () => {
	const district = await districts.sample();
	const site = await serve(district);
	const [clerk, other] = [
		await site.signedIn(['clerk'], ['041']),
		await site.signedIn(['clerk'], ['041'])
	];

	// Answered from its headers: the body is never sent.
	const large = request(`${site.url}/api/trpc/imports.run`, {
		method: 'POST',
		headers: { 'content-length': 9 * 1024 * 1024 }
	});
	large.flushHeaders();
	expect((await once(large, 'response'))[0].statusCode).toBe(413);
	large.destroy();

	const changes = Array.from({ length: MAX_PUSH + 1 }, () => change({}));
	await expect(
		clerk.call('sync.push', { protocol: 1, deviceId: randomUUID(), userId: clerk.id, changes })
	).rejects.toThrow('100');
	expect((await clerk.send('trpc/sync.profile,sync.profile?batch=1')).status).toBe(400);

	const [{ id }] = await clerk.call('account.sessions');
	await district.db
		.updateTable('rateLimits')
		.set({ used: LIMITS.requests.most })
		.where('key', '=', `requests ${id}`)
		.execute();
	await expect(clerk.call('sync.profile')).rejects.toThrow(
		'Too many requests. Try again in 1 minute.'
	);
	expect(await other.isIn()).toBe(true);
	await district.db.updateTable('rateLimits').set({ resetsAt: '2020-01-01' }).execute();
	expect(await clerk.isIn()).toBe(true);
});

test('an SSN and a bank account are in no table, log or answer, until a reveal that is audited', async () => {
	const district = await districts.sample();
	const lines: string[] = [];
	const site = await serve(district, {
		log: pino({ level: 'debug' }, { write: (line) => lines.push(line) })
	});
	const [hr, auditor] = [await site.signedIn(['humanResources']), await site.signedIn(['auditor'])];
	const [ssn, bankAccount, empNbr] = ['219099999', '8675309123', '000107'];
	const secrets = { empNbr, ssn, accounts: [{ routingNbr: '119990027', bankAccount }] };
	await hr.call('staff.savePrivate', secrets);
	const answers = [
		await hr.try('staff.private', { empNbr }),
		await hr.try('imports.export', { kind: 'employees' }),
		await hr.try('staff.savePrivate', { ...secrets, empNbr: '108' })
	];

	const owner = await district.connect();
	await owner.query(
		`create function fail() returns trigger language plpgsql as $$ begin raise exception 'near ${ssn}'; end $$; create trigger fail before insert on ssns execute function fail()`
	);
	answers.push(await hr.try('staff.savePrivate', { empNbr, ssn: '219099998' }));
	expect(answers.map(({ status }) => status)).toEqual([200, 200, 400, 500]);

	expect(await hr.call('staff.reveal', { empNbr, what: 'ssn' })).toEqual([ssn]);
	expect(await hr.call('staff.reveal', { empNbr, what: 'accounts' })).toEqual([bankAccount]);
	const stored = [];
	for (const table of TABLES)
		stored.push((await owner.query(`select it::text from ${table} as it`)).rows);
	expect(lines.join()).toContain('near [number]');
	expect(JSON.stringify([stored, lines, answers])).not.toMatch(/219-?09-?999|8675309123/);

	const found = async (search: object) =>
		(await auditor.call('audit.read', { before: null, ...search })).rows.map(
			({ summary }) => summary
		);
	const ofHr = { person: 'humanres', empNbr: '107' };
	expect((await found(ofHr)).slice(0, 2)).toEqual([
		'Revealed the bank accounts',
		'Revealed the Social Security number'
	]);
	expect(
		await found({ ...ofHr, from: '2020-01-01T00:00:00Z', until: '2099-01-01T00:00:00Z' })
	).toHaveLength(4);
	for (const miss of [
		{ person: '%' },
		{ empNbr: '108' },
		{ from: '2099-01-01T00:00:00Z' },
		{ until: '2020-01-01T00:00:00Z' }
	])
		expect(await found({ ...ofHr, ...miss })).toEqual([]);
});

test('an attached page comes back only as data that cannot run', async () => {
	const hr = await (await serve(await districts.sample())).signedIn(['humanResources']);
	await hr.call('documents.add', {
		empNbr: '107',
		name: 'x.html',
		base64: btoa('<script>alert(1)</script>')
	});
	const [{ id }] = await hr.call('documents.list', { empNbr: '107' });
	expect((await hr.send(`trpc/documents.open?input={"id":"${id}"}`)).status).toBe(405);
	const { headers, text } = await hr.try('documents.open', { id });
	expect(text).not.toContain('<script');
	expect(Object.fromEntries(headers)).toMatchObject({
		'content-type': 'application/json',
		'x-content-type-options': 'nosniff',
		'content-security-policy': expect.stringContaining('sandbox'),
		'cache-control': 'no-store'
	});
});
