import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import type pg from 'pg';
import { change } from '../support/tablet';
import { demoIn, OPEN, signedIn, withData } from './districts';
import { percentile, record, seconds } from './measure';

const [DEVICES, ENTRIES] = [500, 40];

/** Signed-in clerks, spread over the campuses, each with a way to make hours for their own staff. */
async function clerks(url: string, database: pg.Client, count: number) {
	const { rows } = await database.query(
		`select campus, array_agg(distinct emp_nbr) as hourly from jobs where pay_type = '3' group by campus order by campus`
	);
	const made = [];
	for (let index = 0; index < count; index++) {
		const [{ campus, hourly }, email, deviceId] = [
			rows[index % rows.length],
			`clerk${index}@demo.example`,
			randomUUID()
		];
		await database.query(
			`with added as (insert into users (name, email, roles, campuses) values ($1, $1, '{clerk}', $2) returning id)
			insert into credentials (user_id, provider_id, account_id, password) select id, 'credential', id, (select password from credentials limit 1) from added`,
			[email, [campus]]
		);
		const clerk = await signedIn(url, email);
		const own = { protocol: 1, deviceId, userId: clerk.id };
		const hours = (payDateId: string, nbr: number) =>
			change({
				kind: 'regHours',
				payDateId,
				campus,
				empNbr: hourly[nbr % hourly.length],
				hours: '1',
				reason: 'Benchmark'
			});
		made.push({
			clerk,
			push: (payDateId: string, entries: number) =>
				clerk.call('sync.push', {
					...own,
					changes: Array.from({ length: entries }, (_, nbr) => hours(payDateId, nbr))
				}),
			checkIn: () => clerk.call('sync.checkIn', { ...own, unsent: 0 })
		});
	}
	return made;
}

export async function devices(folder: string, employees: number) {
	await withData(await demoIn(folder, employees), async (paydate, database) => {
		const { url } = await paydate.serve();
		const office = await signedIn(url, 'payroll@demo.example');
		const [run, next] = (await office.call('payroll.cycles')).filter(
			({ payDate, runType }) => payDate >= OPEN && runType === 'regular'
		);
		const all = await clerks(url, database, DEVICES);

		const delays = [];
		for (let repeat = 0; repeat < 20; repeat++) {
			const { horizon, profile } = await all[0].checkIn();
			const watching = all[0].clerk.call('sync.watch', { protocol: 1, horizon });
			await pause(37 * repeat);
			delays.push(
				await seconds(async () => {
					await Promise.all([all[0].push(next.payDateId, 1), watching]);
					await all[0].checkIn();
					await all[0].clerk.call('sync.pull', {
						protocol: 1,
						scope: profile.scope,
						collection: 'transmittals',
						limit: 1000,
						checkpoint: { scope: profile.scope, xid: horizon, id: '' }
					});
				})
			);
		}
		record('From a push to its pull by a watching device, at worst', Math.max(...delays), 's', 2);

		let running = true;
		const paying = seconds(async () =>
			office.call('payroll.post', {
				cycleId: run.id,
				fingerprint: await office.call('payroll.calculate', { cycleId: run.id })
			})
		).finally(() => (running = false));
		const pushes = [];
		for (let nbr = 0; running; nbr++) {
			pushes.push(seconds(() => all[nbr % DEVICES].push((nbr % 2 ? run : next).payDateId, 1)));
			await pause(200);
		}
		record(
			"A tablet's push while that payroll runs, 95th percentile",
			percentile(await Promise.all(pushes), 95) * 1000,
			'ms',
			250
		);
		record('That payroll, on the server, under five pushes a second', await paying, 's');

		const stored = async () =>
			(
				await database.query(
					`select count(*)::int as n from transmittals where reason = 'Benchmark'`
				)
			).rows[0].n;
		const [before, { horizon }] = [await stored(), await all[0].checkIn()];
		const pulls = [];
		const time = await seconds(() =>
			Promise.all(
				all.map(async ({ clerk, push, checkIn }) => {
					if ((await push(next.payDateId, ENTRIES)).some(({ result }) => result !== 'received'))
						throw new Error('An entry was returned');
					pulls.push(
						checkIn().then(({ profile: { scope } }) =>
							clerk.call('sync.pull', {
								protocol: 1,
								scope,
								collection: 'transmittals',
								limit: 1000,
								checkpoint: { scope, xid: horizon, id: '' }
							})
						)
					);
				})
			)
		);
		await Promise.all(pulls);
		if ((await stored()) - before !== DEVICES * ENTRIES)
			throw new Error('Entries were lost or doubled');
		record('500 devices reconnect with 40 entries each', time, 's', 30);
	});
}
