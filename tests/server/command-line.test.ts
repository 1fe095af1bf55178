import { cpSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Money } from '$lib/domain/money';
import { Paydate } from '../support/command';
import { csvRows, jsonLines, sampleText } from '../support/files';

function program(env = {}) {
	const paydate = new Paydate(env);
	onTestFinished(() => paydate.close());
	return paydate;
}
const pidFile = (paydate: Paydate) => join(paydate.data, 'postgres/data/postmaster.pid');

test('the sample district is paid, journalled and interfaced, and then stays as it is', async () => {
	const paydate = program();
	await paydate.run('import', 'setup');
	await paydate.run('import', 'transmittals/2026-10-23.csv');
	await paydate.run('run', '2026-10-23', '--post');
	await paydate.run('journal', '2026-10-23');
	await paydate.run('interface', '2026-10-23');
	const report = (name: string) =>
		paydate.run('report', name, '--pay-date', '2026-10-23', '--format', 'csv');
	expect(await report('earnings-register')).toBe(sampleText('expected/2026-10-23.csv'));

	const journal = csvRows(await report('general-journal'));
	for (const fund of ['199', '211', '224', '863']) {
		const side = (column: string) =>
			Money.sum(
				journal
					.filter((row) => row['Account Code'].startsWith(fund))
					.map((row) => Money.of(row[column]))
			);
		expect(side('Debit').isPositive()).toBe(true);
		expect(side('Debit').toString()).toBe(side('Credit').toString());
	}
	const register = csvRows(await report('check-register'));
	expect(new Set(register.map((row) => row['Check Nbr'])).size).toBe(13);
	expect(register[0]).toMatchObject({
		'Emp Nbr': '000110',
		Name: 'Abernathy, Jonah',
		'Check Nbr': '1001',
		Net: '657.43'
	});

	const late = paydate.file(
		'late.csv',
		'Pay Date,Emp Nbr,Kind,Hours\n2026-10-23,000107,Reg Hours,1'
	);
	for (const args of [
		['run', '2026-10-23'],
		['cancel', '2026-10-23'],
		['import', late]
	]) {
		expect(await paydate.try(...args)).toMatchObject({
			status: 1,
			stdout: '',
			stderr: expect.stringContaining('run and posted')
		});
	}
	expect(await report('earnings-register')).toBe(sampleText('expected/2026-10-23.csv'));
	expect(statSync(pidFile(paydate), { throwIfNoEntry: false })).toBeUndefined();
	expect(statSync(join(paydate.data, 'paydate.key')).mode & 0o077).toBe(0);
});

test('two commands at once share one database, and only one of them posts', async () => {
	const paydate = program();
	await paydate.run('import', 'setup', 'transmittals/2026-10-23.csv');
	const both = await Promise.all([1, 2].map(() => paydate.try('run', '2026-10-23', '--post')));
	expect(both.map(({ status }) => status).sort()).toEqual([0, 1]);
	expect(await paydate.run('report', 'earnings-register')).toBe(
		sampleText('expected/2026-10-23.csv')
	);
	expect(statSync(pidFile(paydate), { throwIfNoEntry: false })).toBeUndefined();
});

test('run options are flags, and a supplemental pay date asks for its method', async () => {
	const paydate = program();
	await paydate.run('import', 'setup', 'transmittals/2026-11-30.csv');
	expect((await paydate.try('run', '11/30/26')).stderr).toContain('flat or regular');
	const { stderr } = await paydate.try(
		'run',
		'11302026',
		'--supplemental',
		'flat',
		'--no-fica',
		'--hold-out',
		'101,105',
		'--leave-out',
		'23'
	);
	expect(stderr).toContain('The FICA option is off');
	expect(csvRows(await paydate.run('report', 'earnings-register'))).toMatchObject([
		{ 'Emp Nbr': '000109', Medicare: '0.00', Deductions: '0.00' }
	]);
});

test('a command uses the running server, and after a crash the folder and a copy of it both recover', async () => {
	const paydate = program();
	const { url, child } = await paydate.serve();
	await paydate.run('import', 'setup');
	expect(await (await fetch(`${url}/api/trpc/welcome.read`)).text()).toContain('Pecan Flat ISD');

	const postgres = Number(readFileSync(pidFile(paydate), 'utf8').split('\n')[0]);
	child.kill('SIGKILL');
	await once(child, 'exit');
	// Quitting is PostgreSQL's crash: it writes nothing, and takes its workers with it.
	const pidText = readFileSync(pidFile(paydate));
	process.kill(postgres, 'SIGQUIT');
	await expect
		.poll(() => statSync(pidFile(paydate), { throwIfNoEntry: false }), { timeout: 60_000 })
		.toBeUndefined();
	writeFileSync(pidFile(paydate), pidText);

	const copy = program();
	cpSync(paydate.data, copy.data, { recursive: true });
	expect(await paydate.run('import', 'setup/campuses.csv')).toContain('0 added');
	expect(await copy.run('import', 'setup/campuses.csv')).toContain('0 added');
});

test('a missing or wrong key is refused before anything is read or written', async () => {
	const paydate = program();
	await paydate.run('import', 'setup');
	const key = readFileSync(join(paydate.data, 'paydate.key'), 'utf8');
	rmSync(join(paydate.data, 'paydate.key'));
	expect((await paydate.try('import', 'setup')).stderr).toContain('encryption key is missing');
	paydate.env = { PAYDATE_KEY: 'x'.repeat(40) };
	expect((await paydate.try('import', 'setup')).stderr).toContain('not the key');
	paydate.env = { PAYDATE_KEY: key };
	expect(await paydate.run('import', 'setup')).toContain('0 changed');
});

test('estimate needs no database, and exits 1 after a line that cannot be paid', async () => {
	const paydate = program();
	const [{ input, expected }] = jsonLines('paychecks.jsonl');
	const lines = [
		JSON.stringify({ ...input, id: 'late', payDate: '2040-01-01' }),
		'{oops',
		JSON.stringify(input)
	];
	const { status, stdout } = await paydate.try(
		'estimate',
		paydate.file('in.jsonl', lines.join('\n'))
	);
	expect(status).toBe(1);
	expect(
		stdout
			.trim()
			.split('\n')
			.map((line) => JSON.parse(line))
	).toEqual([
		{ id: 'late', error: expect.stringContaining('2040') },
		{ id: null, error: 'Line 2 is not JSON.' },
		{ id: input.id, ...expected }
	]);
	expect(statSync(paydate.data, { throwIfNoEntry: false })).toBeUndefined();
});
