// Every rule for a staff record: the forms, the imports, Mass Update and the server call this.
import { groupBy, keysOf } from '../collections';
import { today } from '../day';
import { cafe125Problem, isAlwaysCafe125, isPercentOfPay } from '../deductions';
import { Exact, formatFigure, Money, sumFigures } from '../money';
import { NAMED_ROWS, type Fields, type Values, entriesOf } from '../records/fields';
import type { Lookups } from '../transmittals/lookups';
import { list } from '../words';
import { CONTRACT_PAY_TYPES } from './codes';
import { ALL_MONTHS, EMPLOYEE_FIELDS, estimatedSalary } from './employee-fields';
import {
	CONTRACT_FIELDS,
	LIST_NAMES,
	listOf,
	rowKey,
	rowsOf,
	type ListName,
	type ListRow,
	type StaffRecord
} from './record';

export interface StaffProblem {
	/** Absent for the employee's own fields. */
	row?: { list: ListName; id: string };
	field: string;
	message: string;
}

type Job = ListRow<'jobs'>;
type Found = readonly [field: string, message: string];

const isZero = (figure: string | number | null): boolean => new Exact(figure ?? 0).isZero();
const unlessZero = <Figure extends string | number>(figure: Figure | null): Figure | null =>
	isZero(figure) ? null : figure;
const hasContract = (job: Job): boolean => CONTRACT_PAY_TYPES.includes(job.payType);

/** Fills a contract's blanks, and reads the zeros that other systems export as blanks. */
function completeJob(job: Job, before: Job | undefined): Job {
	const tidy = {
		...job,
		contractDays: unlessZero(job.contractDays),
		standingHours: unlessZero(job.standingHours),
		annualPayments: unlessZero(job.annualPayments)
	};
	const { contractTotal, annualPayments } = tidy;
	if (!hasContract(job))
		return {
			...tidy,
			contractTotal: unlessZero(contractTotal),
			annualPayments: null,
			remainingPayments: null,
			contractBalance: null
		};
	if (before?.moved || contractTotal === null || annualPayments === null) return tidy;

	const remainingPayments = job.remainingPayments ?? annualPayments;
	const total = Money.of(contractTotal);
	const paid =
		remainingPayments === 0
			? total
			: total.dividedBy(annualPayments).times(Math.max(0, annualPayments - remainingPayments));
	// A balance that was left alone while the terms changed would be the old contract's.
	const outdated =
		before?.contractBalance === job.contractBalance &&
		(before.contractTotal !== contractTotal || before.remainingPayments !== remainingPayments);
	return {
		...tidy,
		remainingPayments,
		contractBalance: (outdated ? null : job.contractBalance) ?? total.minus(paid).toString()
	};
}

function unemploymentMonths(record: StaffRecord, before: StaffRecord | undefined): number[] {
	const untouched =
		record.unemploymentMonths.join() === (before?.unemploymentMonths ?? ALL_MONTHS).join();
	if (!untouched || record.terminationDate === (before?.terminationDate ?? null))
		return record.unemploymentMonths;
	const monthOfEnd = (day: string | null | undefined): number =>
		day ? Number(day.slice(5, 7)) : 12;
	const [now, was] = [monthOfEnd(record.terminationDate), monthOfEnd(before?.terminationDate)];
	// The months that an earlier termination date took away come back.
	return ALL_MONTHS.filter(
		(month) =>
			month === now || (month < now && (month > was || record.unemploymentMonths.includes(month)))
	);
}

/** What follows from what was typed. */
function complete(record: StaffRecord, before: StaffRecord | undefined): StaffRecord {
	return {
		...record,
		unemploymentMonths: unemploymentMonths(record, before),
		jobs: record.jobs.map((job) =>
			completeJob(
				job,
				before?.jobs.find(({ id }) => id === job.id)
			)
		),
		payRates: record.payRates.map((row) => ({
			...row,
			hourlyRate: unlessZero(row.hourlyRate),
			overtimeRate: unlessZero(row.overtimeRate)
		}))
	};
}

function* nameProblems(fields: Fields, values: Values, lookups: Lookups): Generator<Found> {
	for (const [field, { names: table }] of entriesOf(fields)) {
		const key = values[field];
		if (!table || typeof key !== 'string') continue;
		const row = lookups[table].get(key);
		if (!row) yield [field, `There is no ${NAMED_ROWS[table]} ${key}.`];
		else if ('retired' in row && row.retired)
			yield [field, `The ${NAMED_ROWS[table]} ${key} is retired.`];
	}
}

const IN_ORDER = [
	['originalEmpDate', 'reEmployDate'],
	['originalEmpDate', 'terminationDate'],
	['leaveBeginDate', 'leaveEndDate']
] as const;

function* ownProblems(record: StaffRecord): Generator<Found> {
	const { jobs } = record;
	const holds = (payType: string): boolean =>
		jobs.length === 0 || jobs.some((job) => job.payType === payType);
	if (record.birthDate && record.birthDate > today())
		yield ['birthDate', 'This is in the future. Type the year in full.'];
	if (record.retireeSurcharge && record.trsStatus !== '4' && record.trsStatus !== '5')
		yield ['retireeSurcharge', 'The surcharge is only for TRS status 4 or 5.'];
	for (const [first, second] of IN_ORDER) {
		const [earlier, later] = [record[first], record[second]];
		if (earlier && later && later < earlier)
			yield [second, `This is before the ${EMPLOYEE_FIELDS[first].label}.`];
	}
	if (record.reEmployDate && !record.originalEmpDate)
		yield ['originalEmpDate', 'Someone who was re-employed has an original date too.'];
	if (record.leaveEndDate && !record.leaveBeginDate)
		yield ['leaveBeginDate', 'A leave that ends needs its first day.'];
	if (record.terminationReason && !record.terminationDate)
		yield ['terminationDate', 'A termination reason needs its date.'];
	for (const [total, here] of [
		['professionalYears', 'professionalYearsHere'],
		['otherYears', 'otherYearsHere']
	] as const) {
		if ((record[here] ?? 0) > (record[total] ?? Infinity))
			yield [here, 'This is more than the total years.'];
	}
	if (record.subType && !holds('4'))
		yield ['subType', 'Only a substitute, pay type 4, has a Sub Type.'];
	const estimate = keysOf(estimatedSalary).find((field) => record[field]);
	if (estimate && !holds('3'))
		yield [estimate, 'An estimated salary is only for hourly staff, pay type 3.'];
}

function* jobProblems(job: Job, record: StaffRecord): Generator<Found> {
	const { payType, contractTotal, contractBalance, annualPayments, remainingPayments } = job;
	if (!hasContract(job)) {
		if (contractTotal !== null) yield ['contractTotal', `Pay type ${payType} has no contract.`];
	} else if (contractTotal === null || annualPayments === null) {
		yield [
			contractTotal ? 'annualPayments' : 'contractTotal',
			`Pay type ${payType} needs a contract total and its annual payments.`
		];
	} else if (!job.moved && contractBalance !== null) {
		const balance = Money.of(contractBalance);
		if (balance.isMoreThan(Money.of(contractTotal)))
			yield ['contractBalance', 'This is more than the contract total.'];
		if (balance.isPositive() && remainingPayments === 0)
			yield [
				'remainingPayments',
				`With no payments left, the balance of ${balance.format()} would never be paid.`
			];
	}
	if (job.standingHours !== null && payType !== '3')
		yield ['standingHours', 'Only pay type 3 has standing hours.'];
	if (job.payoffDate && job.startDate && job.payoffDate < job.startDate)
		yield ['payoffDate', 'This is before the start date.'];
	if (
		payType === '3' &&
		!record.payRates.some((rate) => rate.jobCode === job.jobCode && rate.hourlyRate)
	)
		yield ['hourlyRate', 'Pay type 3 needs an hourly rate.'];

	const others = record.jobs.filter((other) => other.jobCode !== job.jobCode);
	const rival =
		job.isPrimary && others.find((other) => other.isPrimary && other.startDate === job.startDate);
	if (rival) yield ['isPrimary', `The ${rival.jobCode} job is primary too. Only one can be.`];
	if (others.length > 0 && !record.jobs.some((one) => one.isPrimary))
		yield ['isPrimary', "Mark one of this employee's jobs as primary."];
}

function* jobRowProblems({ jobCode }: { jobCode: string }, record: StaffRecord): Generator<Found> {
	if (!record.jobs.some((job) => job.jobCode === jobCode))
		yield ['jobCode', `Employee ${record.empNbr} has no ${jobCode} job.`];
}

function* distributionProblems(
	row: ListRow<'distributions'>,
	record: StaffRecord
): Generator<Found> {
	yield* jobRowProblems(row, record);
	if (isZero(row.percent)) yield ['percent', 'This cannot be zero.'];
	const set = record.distributions.filter(
		(other) => other.jobCode === row.jobCode && other.startDate === row.startDate
	);
	if (row.endDate !== set[0]?.endDate)
		yield ['endDate', 'Rows that start together must end together.'];
	if (row !== set[0]) return;
	for (const type of ['G', 'X']) {
		const own = set.filter((other) => other.accountType === type);
		const total = sumFigures(own.map((other) => other.percent));
		if (!total.equals(100) && (type === 'G' || own.length > 0))
			yield [
				'percent',
				`This job's type ${type} rows add up to ${formatFigure(total)}%, and must make 100%.`
			];
	}
}

const ROW_RULES: {
	[Name in ListName]?: (
		row: ListRow<Name>,
		record: StaffRecord,
		lookups: Lookups
	) => Iterable<Found>;
} = {
	jobs: jobProblems,
	distributions: distributionProblems,
	*payRates(row, record) {
		yield* jobRowProblems(row, record);
		if (!row.hourlyRate && !row.overtimeRate)
			yield ['hourlyRate', 'Give an hourly or an overtime rate.'];
	},
	*deductions(row, _record, lookups) {
		const code = lookups.deductionCodes.get(row.code);
		const cafe125 = code && cafe125Problem(code, row.cafe125);
		if (cafe125) yield ['cafe125', cafe125];
		if (code && isPercentOfPay(code.type) && row.refund)
			yield ['refund', 'This code takes a percent of pay. Refund a flat amount under a D2 code.'];
	},
	*leave({ code, balance }, _record, lookups) {
		const most = lookups.leaveTypes.get(code)?.maxBalance;
		if (most && new Exact(balance).greaterThan(most))
			yield ['balance', `This leave type holds at most ${most}.`];
	}
};

function* problemsWith(record: StaffRecord, lookups: Lookups): Generator<StaffProblem> {
	for (const [field, message] of [
		...nameProblems(EMPLOYEE_FIELDS, record, lookups),
		...ownProblems(record)
	])
		yield { field, message };
	for (const name of LIST_NAMES) {
		const { fields, key, one } = listOf(name);
		const rules = ROW_RULES[name] as
			((row: Values, record: StaffRecord, lookups: Lookups) => Iterable<Found>) | undefined;
		const twins = groupBy(rowsOf(record, name), (row) => rowKey(name, row));
		for (const row of rowsOf(record, name)) {
			const found = [
				...nameProblems(fields, row, lookups),
				...(rules?.(row, record, lookups) ?? [])
			];
			if (row.startDate && row.endDate && row.endDate < row.startDate)
				found.push(['endDate', 'This is before the start date.']);
			if ((twins.get(rowKey(name, row))?.length ?? 0) > 1)
				found.push([
					key[0] ?? '',
					`There is already a ${one} with this ${list(key.map((field) => fields[field]?.label ?? field))}.`
				]);
			for (const [field, message] of found)
				yield { row: { list: name, id: row.id }, field, message };
		}
	}
}

/** What payroll has moved cannot be typed over or taken away. */
function* historyProblems(record: StaffRecord, before: StaffRecord): Generator<StaffProblem> {
	if (record.empNbr !== before.empNbr)
		yield { field: 'empNbr', message: 'An employee keeps their number.' };
	for (const was of before.jobs.filter((job) => job.moved)) {
		const job = record.jobs.find(({ id }) => id === was.id);
		const row = { list: 'jobs', id: was.id } as const;
		const changed =
			job &&
			[...keysOf(CONTRACT_FIELDS), 'jobCode' as const].find((field) => job[field] !== was[field]);
		if (!job)
			yield {
				row,
				field: 'jobCode',
				message: `Payroll has paid on the ${was.jobCode} contract, so it stays. Give it an end date and re-price it.`
			};
		else if (changed)
			yield {
				row,
				field: changed,
				message:
					'Payroll has already paid on this contract. Re-price it, or add the new contract with its own start date.'
			};
	}
	for (const was of before.leave) {
		const kept = record.leave.some(({ id, code }) => id === was.id && code === was.code);
		if (!kept && was.moved)
			yield {
				row: { list: 'leave', id: was.id },
				field: 'code',
				message: 'Payroll has used this leave, so it stays. Set its balance to 0.'
			};
	}
}

/**
 * Completes a record and finds what is wrong with it. A problem that it had before, such as a code
 * that has since been retired, does not hold up a change to something else.
 */
export function judgeRecord(
	typed: StaffRecord,
	before: StaffRecord | undefined,
	lookups: Lookups
): { record: StaffRecord; problems: StaffProblem[] } {
	const record = complete(typed, before);
	const moved = new Set(before?.jobs.filter((job) => job.moved).map((job) => job.id));
	const found = [
		...problemsWith(
			{ ...record, jobs: record.jobs.map((job) => ({ ...job, moved: moved.has(job.id) })) },
			lookups
		)
	];
	if (!before) return { record, problems: found };
	const old = new Set(
		found.length > 0
			? Array.from(problemsWith(before, lookups), (problem) => JSON.stringify(problem))
			: []
	);
	return {
		record,
		problems: [
			...historyProblems(record, before),
			...found.filter((problem) => !old.has(JSON.stringify(problem)))
		]
	};
}

export function describeStaffProblem({ row, field, message }: StaffProblem): string {
	const label = (row ? listOf(row.list).fields : (EMPLOYEE_FIELDS as Fields))[field]?.label;
	return `${[row && listOf(row.list).title, label].filter(Boolean).join(', ')}: ${message}`;
}

/** Dependent care is always Cafe 125, so no one need say so. */
export function isCafe125ByDefault(code: string, lookups: Lookups): boolean {
	const type = lookups.deductionCodes.get(code)?.type;
	return type !== undefined && isAlwaysCafe125(type);
}
