import { z } from 'zod';
import { Exact, Money } from '../money';
import * as typed from '../typed';

/** Days worked under one full-year salary, whose daily rate is that salary ÷ contract days. */
const stretch = z.object({ days: typed.days, salary: typed.amount });
export type Stretch = z.output<typeof stretch>;

export const repricingForm = z.object({
	jobId: z.uuid(),
	stretches: z.array(stretch).min(1).max(12),
	remainingPayments: typed.wholeNumber(1, 52),
	reason: typed.requiredText(100)
});
export type RepricingForm = z.output<typeof repricingForm>;

export interface Repriced {
	total: Money;
	paid: Money;
	balance: Money;
	payment: Money;
}

/** The new total is the days worked at each daily rate; what is unpaid of it is spread evenly. */
export function reprice(
	contract: { total: Money; balance: Money; contractDays: string },
	stretches: readonly Stretch[],
	remainingPayments: number
): Repriced {
	const salaryDays = stretches.reduce(
		(sum, { days, salary }) => sum.plus(new Exact(salary).times(days)),
		new Exact(0)
	);
	const total = Money.round(salaryDays.dividedBy(contract.contractDays));
	const paid = contract.total.minus(contract.balance);
	const balance = total.minus(paid);
	return { total, paid, balance, payment: balance.dividedBy(remainingPayments) };
}
