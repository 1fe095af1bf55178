import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import { addDays, lastDayOf, yearOf } from '$lib/domain/day';
import { bankingDayOnOrBefore } from '$lib/domain/pay-calendar';
import { demoTransmittals } from '$server/demo/transmittals';
import { calendar, demoIn, invent, OPEN, withData, writeSheets } from './districts';
import { command, median, record, seconds } from './measure';

const REPEATS = 3;

/** The rows of the last run, copied into empty tables in one durable transaction. */
async function bareCopy(database: pg.Client, indexed: boolean) {
	const cycle = `(select id from cycles where posted order by posted_at desc limit 1)`;
	const ofChecks = `check_id in (select id from checks where cycle_id = ${cycle})`;
	const stored = {
		checks: `cycle_id = ${cycle}`,
		findings: `cycle_id = ${cycle}`,
		check_lines: ofChecks,
		check_charges: ofChecks,
		payments: ofChecks,
		deposits: ofChecks,
		seals: `position > (select max(position) from seals where subject = 'cycle' and key <> ${cycle}::text) and subject in ('check', 'payment')`
	};
	const rows: Record<string, Buffer[]> = {};
	for (const [table, where] of Object.entries(stored)) {
		rows[table] = await database
			.query(copyTo(`copy (select * from ${table} where ${where}) to stdout`))
			.toArray();
		await database.query(
			`drop table if exists bare_${table}; create table bare_${table} (like ${table}${indexed ? ' including indexes' : ''})`
		);
	}
	await database.query('checkpoint');
	return seconds(async () => {
		await database.query('begin');
		for (const table in rows)
			await pipeline(
				Readable.from(rows[table]),
				database.query(copyFrom(`copy bare_${table} from stdin`))
			);
		await database.query('commit');
	});
}

export async function payroll(folder: string, employees: number) {
	const [small, large] = [await demoIn(folder, employees / 10), await demoIn(folder, employees)];
	const runs = [];
	for (let repeat = 0; repeat < REPEATS; repeat++) {
		const tenth = await withData(small, (paydate) => command(paydate, 'run', OPEN, '--post'));
		runs.push(
			await withData(large, async (paydate, database) => ({
				...(await command(paydate, 'run', OPEN, '--post')),
				bare: await bareCopy(database, false),
				indexed: await bareCopy(database, true),
				tenth: tenth.time
			}))
		);
	}
	const middle = (name: string) => median(runs.map((run) => run[name]));
	record('Calculate and post', middle('time'), 's', 12);
	record('Its peak memory', Math.max(...runs.map(({ megabytes }) => megabytes)), 'MB', 1024);
	record('A bare COPY of its rows', middle('bare'), 's');
	record('The run against that COPY', middle('time') / middle('bare'), '×', 4);
	record('The run against a COPY into the same indexes', middle('time') / middle('indexed'), '×');
	record('Ten times the employees', middle('time') / middle('tenth'), '×', 12);
}

export async function outputs(folder: string, employees: number) {
	const statements = (paydate) =>
		command(paydate, 'report', 'wage-statements', '--out', join(paydate.folder, 'statements.pdf'));
	const tenth = await withData(await demoIn(folder, employees / 10), statements);
	await withData(await demoIn(folder, employees), async (paydate) => {
		await paydate.run('run', OPEN, '--post');
		const out = ['--out', join(paydate.folder, 'out')];
		record('Journal', (await command(paydate, 'journal', OPEN)).time, 's', 5);
		record('Bank file', (await command(paydate, 'export', 'ach', OPEN, ...out)).time, 's', 5);
		record(
			'Check register as CSV',
			(await command(paydate, 'report', 'check-register', ...out)).time,
			's',
			5
		);
		const all = await statements(paydate);
		record('Wage statements as PDF', all.time, 's', 120);
		record('Their peak memory', all.megabytes, 'MB');
		record('Their peak memory, for a tenth of the employees', tenth.megabytes, 'MB');
	});
}

export function importing(_folder: string, employees: number) {
	return withData(undefined, async (paydate) => {
		const { tables, sheets: all } = invent(employees);
		const { 'leave-balances': leave, stipends, ...sheets } = all;
		await paydate.run('import', writeSheets(paydate, 'tables', tables));
		record(
			'Import employees, jobs, distributions and deductions',
			(await command(paydate, 'import', writeSheets(paydate, 'staff', sheets))).time,
			's',
			30
		);
		record(
			'Import their leave balances and stipends',
			(await command(paydate, 'import', writeSheets(paydate, 'more', { leave, stipends }))).time,
			's'
		);
	});
}

/** The same people, paid twice a month for a whole tax year. */
export function year(_folder: string, employees: number) {
	const periods = Array.from({ length: 24 }, (_, index) => {
		const month = `${yearOf(OPEN)}-${String(1 + Math.floor(index / 2)).padStart(2, '0')}`;
		const [beginDate, endDate] =
			index % 2 ? [`${month}-16`, lastDayOf(month)] : [`${month}-01`, `${month}-15`];
		return { month, beginDate, endDate, payDate: bankingDayOnOrBefore(addDays(endDate, -1)) };
	});
	const { people, sheets, tables, random } = invent(employees);
	const halfTime = people.map((person) => ({ ...person, hours: Math.round(person.hours / 2) }));
	return withData(undefined, async (paydate) => {
		await paydate.run('import', writeSheets(paydate, 'tables', { ...tables, 'pay-dates': [] }));
		await paydate.run(
			'import',
			writeSheets(paydate, 'staff', {
				...sheets,
				employees: sheets.employees.map((row) => ({ ...row, Frequency: 'semimonthly' })),
				jobs: sheets.jobs
					.filter((row) => !row['Start Date'])
					.map((row) =>
						row['Contract Total']
							? { ...row, 'Annual Payments': 24, 'Remaining Payments': 24 }
							: row
					),
				'pay-dates': periods.map(({ payDate, beginDate, endDate }) => ({
					Frequency: 'semimonthly',
					'Pay Date': payDate,
					'Run Type': 'regular',
					'Begin Date': beginDate,
					'End Date': endDate
				}))
			})
		);
		const times = [];
		for (const period of periods) {
			await paydate.run(
				'import',
				writeSheets(paydate, period.payDate, {
					transmittals: demoTransmittals(halfTime, period, calendar, random)
				})
			);
			times.push((await command(paydate, 'run', period.payDate, '--post')).time);
		}
		console.error(`Each pay date, in seconds: ${times.map((time) => time.toFixed(1)).join(' ')}`);
		record('The 24th pay date against the first', times[23] / times[0], '×', 1.3);
	});
}
