// Earnings: contract pay.
import { groupBy } from '$lib/domain/collections';
import { hasStarted } from '$lib/domain/dated';
import { formatDay } from '$lib/domain/day';
import { Money } from '$lib/domain/money';
import { count } from '$lib/domain/words';
import type { Earning } from './facts';
import { CannotPay, type Finding } from './finding';
import { earning, titleOf, type JobDay } from './job-pay';
import { line, shown, type Worked } from './line';
import type { Contract, EmployeeRecord, Job, RunSetting } from './records';

type ContractJob = Job & { contract: Contract };

/** A negative balance stays in view until it is put right, even with no payments left. */
const isUnsettled = (job: Job): job is ContractJob =>
	job.contract !== null &&
	(job.contract.remainingPayments > 0 || Money.of(job.contract.balance).isNegative());

export function usualPayment(contract: Contract): Worked {
	if (contract.repricedPayment !== null) {
		const amount = Money.of(contract.repricedPayment);
		return {
			amount,
			workings: [
				shown('Re-priced contract total', contract.total),
				shown('Payment set at re-pricing', amount)
			]
		};
	}
	const amount = Money.of(contract.total).dividedBy(contract.annualPayments);
	return {
		amount,
		workings: [
			shown('Contract total', contract.total),
			shown(`÷ ${count(contract.annualPayments, 'payment')} a year`, amount)
		]
	};
}

function contractPayment(at: JobDay, contract: Contract): Earning {
	const { terminationDate } = at.employee;
	const balance = Money.of(contract.balance);
	if (balance.isNegative()) {
		throw new CannotPay(
			`The ${at.job.jobCode} contract is overpaid by ${balance.abs().format()}. Re-price it, or hold the employee out while the district recovers the money.`
		);
	}
	const usual = usualPayment(contract);
	const payoff = contract.payoffDate !== null && contract.payoffDate <= at.run.payDate.payDate;
	const clears = payoff || contract.remainingPayments === 1 || !balance.isMoreThan(usual.amount);
	const terminated =
		terminationDate !== null && terminationDate <= (at.job.endDate ?? terminationDate);
	if (clears && terminated && contract.repricedForTermination !== terminationDate) {
		throw new CannotPay(
			`This would pay off the ${at.job.jobCode} contract of an employee terminated on ${formatDay(terminationDate)}. Re-price the contract first.`
		);
	}

	const left = shown(
		`Balance before this check, with ${count(contract.remainingPayments, 'payment')} left`,
		balance
	);
	const why = payoff ? 'The payoff date has come' : 'This is the last payment';
	const workings = clears
		? [...usual.workings, left, shown(`${why}, so it pays the balance`, balance)]
		: [left, ...usual.workings];
	const pay = line('contract', clears ? balance : usual.amount, workings, {
		label: `Contract pay, ${titleOf(at)}`,
		uses: { balanceId: at.job.id, payments: clears ? contract.remainingPayments : 1 }
	});
	return earning(pay, at);
}

/** Next year's contract for a job waits until this year's has been paid out. */
export function contractPay(
	employee: EmployeeRecord,
	run: RunSetting,
	findings: Finding[]
): Earning[] {
	const day = run.payDate.endDate;
	const due = employee.jobs.filter(isUnsettled).filter((job) => hasStarted(job, day));
	return [...groupBy(due, (job) => job.jobCode).values()].flatMap(([job, next]) => {
		if (!job) return [];
		if (next) {
			const left = count(job.contract.remainingPayments, 'payment');
			findings.push({
				kind: 'contractWaiting',
				message: `A later ${job.jobCode} contract has started, and waits for the ${left} left on the earlier one.`
			});
		}
		// A contract that is still being paid after its end keeps its own year's accounts.
		const lastDay = job.endDate !== null && job.endDate < day ? job.endDate : day;
		return [contractPayment({ employee, run, job, day: lastDay }, job.contract)];
	});
}
