// Leave earned and used, the dock for what a balance does not cover, and actual hours.
import { formatDay } from '$lib/domain/day';
import { Exact, formatFigure, Money } from '$lib/domain/money';
import { daysLine } from './earnings';
import type { Earning } from './facts';
import { CannotPay, type Finding } from './finding';
import { earning, jobDay } from './job-pay';
import { line, shown, type Line } from './line';
import type { EmployeeRecord, RunSetting, Transmittal } from './records';

export interface Time {
	lines: Line[];
	docks: Earning[];
	findings: Finding[];
}

/** By leave type, as they stand part-way through the check. */
type Balances = Map<string, { id: string; units: Exact }>;

const using = (id: string, units: Exact): Line['uses'] => ({
	balanceId: id,
	payments: 0,
	units: units.toFixed()
});

function increments(balances: Balances, run: RunSetting): Line[] {
	return [...balances].flatMap(([code, balance]) => {
		const type = run.leaveTypes[code];
		if (!type || type.retired) return [];
		const room = new Exact(type.maxBalance ?? Infinity).minus(balance.units);
		const earned = Exact.min(type.increment, room);
		if (!earned.greaterThan(0)) return [];
		const capped = earned.lessThan(type.increment) ? `, cut to the most of ${type.maxBalance}` : '';
		const workings = [
			shown(`Balance in ${type.unit}`, balance.units),
			shown(`+ This run's increment${capped}`, earned),
			shown('= Balance', balance.units.plus(earned))
		];
		balance.units = balance.units.plus(earned);
		return [
			line('leaveEarned', Money.zero, workings, {
				label: `${type.description}, earned`,
				code,
				uses: using(balance.id, earned)
			})
		];
	});
}

function absence(
	entry: Transmittal,
	balances: Balances,
	employee: EmployeeRecord,
	run: RunSetting,
	time: Time
): void {
	const asked = new Exact(entry.days ?? 0);
	const day = formatDay(entry.dateWorked ?? run.payDate.endDate);
	const type = run.leaveTypes[entry.code ?? ''];
	const common = { label: `${type?.description ?? 'Absence'}, ${day}`, transmittalId: entry.id };
	if (!type) {
		time.lines.push(
			line(
				'leaveUsed',
				Money.zero,
				[shown('Days absent', asked), ['No leave is used, and nothing is docked.']],
				common
			)
		);
		return;
	}
	const balance = balances.get(type.code);
	if (!balance && asked.isNegative())
		throw new CannotPay(
			`There is no ${type.description} balance to give leave back to. Add one to the employee's record.`
		);
	const before = balance?.units ?? new Exact(0);
	const used = Exact.min(asked, Exact.max(before, 0));
	const beyond = asked.minus(used);
	const workings = [
		shown(`Absent, in ${type.unit}`, asked),
		shown('Balance before', before),
		shown('− Leave used', used),
		shown('= Balance', before.minus(used))
	];
	if (balance) balance.units = before.minus(used);
	time.lines.push(
		line('leaveUsed', Money.zero, workings, {
			...common,
			code: type.code,
			uses: balance && using(balance.id, used.negated())
		})
	);
	if (beyond.isZero()) return;

	const short = `${formatFigure(beyond)} ${type.unit} on ${day} are beyond the ${type.description} balance`;
	const at = jobDay(employee, run, entry.jobCode, entry.dateWorked);
	if (!at.job.contract) {
		time.findings.push({
			kind: 'beyondLeave',
			message: `${short}. Hourly pay is not docked: leave those hours out of Reg Hours.`
		});
		return;
	}
	const days = type.unit === 'hours' ? beyond.dividedBy(run.district.hoursPerDay) : beyond;
	const dock = daysLine('absDed', days.negated(), at);
	time.docks.push(
		earning(
			{
				...dock,
				label: 'Absence beyond leave',
				transmittalId: entry.id,
				workings: [[`${short}.`], ...dock.workings]
			},
			at
		)
	);
	time.findings.push({
		kind: 'beyondLeave',
		message: `${short}, and dock ${dock.amount.abs().format()}.`
	});
}

/** `transmittals` are in order of date, so the latest absences are the ones that go uncovered. */
export function leaveAndHours(
	employee: EmployeeRecord,
	run: RunSetting,
	transmittals: readonly Transmittal[]
): Time {
	const balances: Balances = new Map(
		employee.leave.map(({ id, code, balance }) => [code, { id, units: new Exact(balance) }])
	);
	const time: Time = {
		lines: run.options.incrementLeave ? increments(balances, run) : [],
		docks: [],
		findings: []
	};
	for (const entry of transmittals) {
		if (entry.kind === 'absence') absence(entry, balances, employee, run, time);
		if (entry.kind !== 'actualHours') continue;
		const { hours, id, jobCode, dateWorked } = entry;
		const job = jobDay(employee, run, jobCode, dateWorked).job.jobCode;
		time.lines.push(
			line(
				'actualHours',
				Money.zero,
				[shown('Hours worked, which TRS is told and which are not pay', hours ?? '0')],
				{ hours: hours ?? undefined, jobCode: job, transmittalId: id }
			)
		);
	}
	return time;
}
