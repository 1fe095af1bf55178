import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, hoursOn, INSTALLED, TABLET, test } from '../support/browser';
import { Paydate } from '../support/command';
import { DATA, PASSWORD, ROOT } from '../support/files';
import type { Person } from '../support/screens';
import { Visitor } from '../support/visitor';

const DAY_MS = 24 * 60 * 60 * 1000;
const enter = (clerk: Person, Hours: string) =>
	clerk.enter('Reg Hours', { Employee: 'greta', Hours });

test('S2, S6: a failed push, a lost reply, a pause and a reload give one entry, with the newer edit', async ({
	as,
	server
}) => {
	const clerk = await as('clerk', TABLET);
	await clerk.open('Transmittals');
	await clerk.page.route(/sync\.push/, (route) => route.abort());
	await enter(clerk, '8');
	await expect(clerk.sync).toHaveText('Offline · 1 unsent');
	expect(await hoursOn(server.paydate)).toEqual([]);

	await clerk.page.route(/sync\.push/, (route) => route.fetch().then(() => route.abort()));
	await Promise.all([
		clerk.page.waitForEvent('requestfailed', (request) => request.url().includes('sync.push')),
		clerk.page.reload()
	]);
	await expect.poll(() => hoursOn(server.paydate)).toEqual(['8.00']);
	await expect(clerk.row('Schneider')).toContainText('Saved on this device');
	await clerk.press('Change Schneider, Greta');
	await clerk.fill({ Hours: '9' });
	await clerk.confirm('Save');

	await clerk.page.unrouteAll({ behavior: 'wait' });
	await clerk.page.reload();
	await expect(clerk.row('Schneider')).toContainText(/9.00 hours\s*Received/);
	expect(await hoursOn(server.paydate)).toEqual(['9.00']);
	await clerk.open('Returned');
	await clerk.sees('Nothing is waiting');
});

test('S3: a pull that is cut off between two pages goes on from there', async ({
	visit,
	server
}) => {
	const people = Array.from(
		{ length: 1100 },
		(_, index) => `${2000 + index},Sample,Sam,monthly,041,N,2`
	);
	await server.paydate.run(
		'import',
		server.paydate.file(
			'many.csv',
			['Emp Nbr,Last Name,First Name,Frequency,Pay Campus,FICA,TRS Status', ...people].join('\n')
		)
	);
	const hr = await visit(TABLET);
	const secondPage = (url: URL) =>
		/"staff","checkpoint":\{/.test(url.searchParams.get('input') ?? '');
	await hr.page.route(secondPage, () => undefined);
	await hr.fill({ 'E-mail address': 'hr@test.example', Password: PASSWORD });
	await Promise.all([
		hr.page.waitForRequest((request) => secondPage(new URL(request.url()))),
		hr.press('Sign in')
	]);
	await hr.page.close();
	await (await hr.newTab('/employees')).sees('1,114 people');
});

test('S8, S9: neither a wrong clock nor a frozen tab holds up an edit, and another device hears of it', async ({
	as,
	server
}) => {
	const [clerk, office] = [await as('clerk', INSTALLED), await as('payroll')];
	await office.open('Transmittals');
	await clerk.page.clock.setSystemTime(Date.now() + DAY_MS);
	await clerk.unlock();
	await clerk.open('Transmittals');
	await clerk.goOffline();
	await enter(clerk, '8');
	await clerk.page.clock.setSystemTime(Date.now());
	await clerk.unlock();
	await clerk.press('Change Schneider, Greta');
	await clerk.fill({ Hours: '9' });
	await clerk.confirm('Save');
	await clerk.goOnline();
	await expect(office.row('Schneider')).toContainText('9.00 hours');

	const frozen = await clerk.page.context().newCDPSession(clerk.page);
	const second = await clerk.newTab('/transmittals');
	await second.upToDate();
	await frozen.send('Debugger.enable');
	await frozen.send('Debugger.pause');
	const pulls: string[] = [];
	office.page.on('request', (request) =>
		pulls.push(...(/"collection":"(\w+)"/.exec(decodeURIComponent(request.url()))?.slice(1) ?? []))
	);
	await enter(second, '2');
	await expect(office.card('2 entries')).toBeVisible();
	expect(pulls).toEqual(['transmittals']);
	await frozen.send('Debugger.disable');
	await expect(clerk.card('2 entries')).toBeVisible();
	expect(await hoursOn(server.paydate)).toEqual(['2.00', '9.00']);
});

test('S10: an upgrade of the outbox is cut short twice, and all 20 entries arrive but no deleted one', async ({
	visit,
	server
}) => {
	const [clerk, office] = [new Visitor(server.url), new Visitor(server.url)];
	await Promise.all([clerk.signIn('clerk@test.example'), office.signIn('payroll@test.example')]);
	const [{ user }, [{ payDateId }]] = [
		await clerk.call('sync.profile'),
		await office.call('payroll.cycles')
	];
	const older = readFileSync(join(DATA, 'formats/outbox-1.json'), 'utf8')
		.replace(/(?<=paydate-outbox-)[\w-]{36}/g, user.id)
		.replace(/(?<="payDateId":")[\w-]{36}/g, payDateId);
	const tablet = await visit(TABLET, { indexedDB: JSON.parse(older) });

	// First while the work is being copied, and then while the old store is being erased.
	await tablet.page.addInitScript(() => {
		if (
			((sessionStorage.starts = Number(sessionStorage.starts ?? 0) + 1),
			sessionStorage.starts === '1')
		) {
			const { put } = IDBObjectStore.prototype;
			IDBObjectStore.prototype.put = function (value, key) {
				if (value.position === 11) throw new DOMException('Cut short', 'AbortError');
				return put.call(this, value, key);
			};
		} else if (sessionStorage.starts === '2') {
			IDBFactory.prototype.deleteDatabase = () => {
				throw new DOMException('Cut short', 'AbortError');
			};
		}
	});
	await tablet.page.reload();
	await tablet.fill({ 'E-mail address': 'clerk@test.example', Password: PASSWORD });
	await tablet.press('Sign in');
	for (let cuts = 0; cuts < 2; cuts++) {
		await tablet.sees("would not open Paydate's storage");
		await tablet.page.reload();
	}
	await tablet.upToDate();
	expect(await hoursOn(server.paydate)).toEqual(Array(20).fill('1.00'));
	expect((await tablet.databases()).filter((name) => name.includes(`outbox-${user.id}`))).toEqual(
		[]
	);
});

test('S12: a cleared store is said so and pulled afresh, and the server loses nothing', async ({
	as,
	server
}) => {
	const clerk = await as('clerk', INSTALLED);
	const clear = async (storageTypes: string) => {
		const { origin } = new URL(clerk.page.url());
		await clerk.page.goto('about:blank');
		await (
			await clerk.page.context().newCDPSession(clerk.page)
		).send('Storage.clearDataForOrigin', { origin, storageTypes });
		await clerk.reconnect();
		await clerk.page.goto('/transmittals');
	};
	await clerk.open('Transmittals');
	await enter(clerk, '8');
	await clerk.upToDate();
	await clerk.goOffline();
	await enter(clerk, '2');
	await clear('indexeddb');
	await clerk.sees(/cleared Paydate's storage. 1 unsent change was lost/);
	await expect(clerk.row('Schneider')).toContainText(/8.00 hours\s*Received/);

	await clear('indexeddb,local_storage');
	await clerk.sees(/cleared Paydate's storage. Sign in/);
	await clerk.signIn('clerk@test.example');
	expect(await hoursOn(server.paydate)).toEqual(['8.00']);
});

test('S13: offline an unvisited screen opens, and a new version waits for the user and takes the old one’s push', async ({
	as,
	server
}) => {
	const clerk = await as('clerk', INSTALLED);
	await clerk.goOffline();
	await clerk.page.goto('/transmittals');
	await enter(clerk, '8');

	const release = join(server.paydate.folder, 'release');
	for (const part of ['bin', 'dist', 'scripts', 'package.json'])
		cpSync(join(ROOT, part), join(release, part), { recursive: true });
	symlinkSync(join(ROOT, 'node_modules'), join(release, 'node_modules'));
	const worker = join(release, 'dist/app/service-worker.js');
	writeFileSync(worker, readFileSync(worker, 'utf8').replace('paydate-', 'paydate-next-'));
	for (const packed of ['gz', 'br']) rmSync(`${worker}.${packed}`);
	const next = new Paydate({ PAYDATE_DATA: server.paydate.data }, join(release, 'bin/paydate.js'));
	try {
		clerk.plugInto((await next.serve()).url);
		await clerk.goOnline();
		await clerk.page.evaluate(
			async () => void (await (await navigator.serviceWorker.ready).update())
		);
		await clerk.sees('A new version of Paydate is ready');
		await enter(clerk, '2');
		await clerk.upToDate();
		await clerk.fill({ Hours: '3' });
		await Promise.all([clerk.page.waitForEvent('load'), clerk.press('Update now')]);
		await expect(clerk.page.getByLabel('Hours', { exact: true })).toHaveValue('3');
		await expect
			.poll(() => clerk.page.evaluate(() => caches.keys()))
			.toEqual([expect.stringContaining('paydate-next-')]);
		expect(await hoursOn(next)).toEqual(['2.00', '8.00']);
	} finally {
		await next.close();
	}
});

test('S16: after a restore the tablet pulls afresh, and offers again what the server lost', async ({
	as,
	server
}) => {
	const restored = new Paydate({ PAYDATE_BACKUP_PASSWORD: PASSWORD });
	const backup = join(restored.folder, 'yesterday.paydate');
	server.paydate.env = restored.env;
	const clerk = await as('clerk', INSTALLED);
	await clerk.open('Transmittals');
	await enter(clerk, '1');
	await clerk.upToDate();
	await server.paydate.run('backup', backup);
	await enter(clerk, '2');
	await server.paydate.run(
		'import',
		server.paydate.file('lost.csv', 'Pay Date,Emp Nbr,Kind,Hours\n2026-10-23,107,Reg Hours,50')
	);
	await expect(clerk.card('3 entries')).toBeVisible();
	await clerk.goOffline();
	await enter(clerk, '3');
	try {
		await restored.run('restore', backup);
		clerk.plugInto((await restored.serve()).url);
		await clerk.reconnect();
		await clerk.follow('Sign in');
		await clerk.signIn('clerk@test.example');
		await clerk.sees('The server was restored from a backup');
		await expect(clerk.card('3 entries')).toContainText('6.00 hours');
		expect(await hoursOn(restored)).toEqual(['1.00', '2.00', '3.00']);
	} finally {
		await restored.close();
	}
});
