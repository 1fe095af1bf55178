// The review of one employee's check: what a careful officer would want pointed out.
import { isFailure } from '$lib/domain/check';
import { formatDay } from '$lib/domain/day';
import type { Calculated, Check } from '../calculate/check';
import type { Finding } from '../calculate/finding';
import type { EmployeeRecord, RunSetting } from '../calculate/records';
import { changedTerms, hasMoved, netMoved, payTermsOf } from './changes';
import {
	implausibleHours,
	overtimeAtTwoRates,
	possibleDuplicates,
	selfEntered
} from './transmittals';

function* firstAndLast(
	employee: EmployeeRecord,
	run: RunSetting,
	check: Check
): Generator<Finding> {
	const { history, terminationDate } = employee;
	if (!history.lastTerms && !history.year && !history.lastYear) {
		yield { kind: 'firstCheck', message: 'Nothing has been paid to this employee before.' };
	}
	for (const job of employee.jobs) {
		const used = check.lines.find((one) => one.uses?.balanceId === job.id)?.uses?.payments;
		if (job.contract && used === job.contract.remainingPayments) {
			yield {
				kind: 'lastCheck',
				message: `This is the last payment of the ${job.jobCode} contract.`
			};
		}
	}
	if (terminationDate === null || terminationDate > run.payDate.endDate) return;
	const ended = `Employment ended on ${formatDay(terminationDate)}`;
	const workedLater = employee.transmittals.some(
		({ dateWorked }) => dateWorked !== null && dateWorked > terminationDate
	);
	if (terminationDate < run.payDate.beginDate)
		yield { kind: 'afterTermination', message: `${ended}, before this pay period.` };
	else if (workedLater)
		yield { kind: 'afterTermination', message: `${ended}, and a transmittal is dated after that.` };
	else yield { kind: 'lastCheck', message: `${ended}, within this pay period.` };
}

/** A forgotten time sheet makes no check, so no check's warnings would catch it. */
function missingHours(employee: EmployeeRecord, run: RunSetting): Finding[] {
	const last = employee.history.lastRegularCheck;
	const expected =
		run.payDate.runType === 'regular' &&
		employee.payStatus === 'A' &&
		employee.terminationDate === null &&
		!run.options.heldOut.includes(employee.empNbr);
	if (!expected || !last?.lines.some(({ kind }) => kind === 'regHours')) return [];
	return [
		{
			kind: 'noCheck',
			message: `No hours were sent. They were last paid for hours on ${formatDay(last.payDate)}.`
		}
	];
}

/** Whether the review will read the lines of the last check, which are too many to load for everyone. */
export function readsLastLines(
	{ history }: EmployeeRecord,
	run: RunSetting,
	{ check }: Calculated
): boolean {
	const last = history.lastRegularCheck;
	return (
		last !== null &&
		run.payDate.runType === 'regular' &&
		(!check || hasMoved(last, check, run.district.netChangePercent))
	);
}

export function reviewCheck(
	employee: EmployeeRecord,
	run: RunSetting,
	{ check, findings }: Calculated
): Finding[] {
	if (findings.some(isFailure)) return [];
	if (!check) return missingHours(employee, run);
	const { lastTerms, lastRegularCheck } = employee.history;
	const paid = employee.transmittals.filter((entry) =>
		check.lines.some((one) => one.transmittalId === entry.id)
	);
	const compareTo = run.payDate.runType === 'regular' ? lastRegularCheck : null;
	return [
		...firstAndLast(employee, run, check),
		...(lastTerms ? changedTerms(lastTerms, payTermsOf(employee, run)) : []),
		...possibleDuplicates(paid, check),
		...implausibleHours(paid, run),
		...selfEntered(paid),
		...overtimeAtTwoRates(paid, check),
		...(compareTo ? netMoved(compareTo, check, run.district.netChangePercent) : [])
	];
}

export function* reviewRun({ rates, options, payDate }: RunSetting): Generator<string> {
	if (rates.federal.provisional)
		yield `The ${rates.federal.year} withholding tables are provisional. Check them against the IRS's final ones under Rates.`;
	if (payDate.runType === 'supplemental' && !options.withholdFica)
		yield 'The FICA option is off: no Social Security or Medicare is withheld or paid on this run.';
	if (options.deductionsLeftOut.length > 0)
		yield `These deduction codes are not taken: ${options.deductionsLeftOut.join(', ')}.`;
}
