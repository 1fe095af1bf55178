// A cycle's general journal, from the sums of its checks. No I/O.
import {
	balanceSheetAccount,
	fiscalYearOf,
	fundOf,
	type AccountCode
} from '$lib/domain/account-code';
import type { LineKind } from '$lib/domain/check';
import { compareText, groupBy } from '$lib/domain/collections';
import type { Day } from '$lib/domain/day';
import type { DeductionType } from '$lib/domain/deductions';
import { liabilityOf, type JournalObjects } from '$lib/domain/journal-objects';
import { Money } from '$lib/domain/money';
import { schoolYearOf } from '$lib/domain/pay-calendar';
import { Refusal } from '../refusal';

/** A debit is positive. */
export interface JournalLine {
	accountCode: AccountCode;
	amount: Money;
}

export interface CycleSums {
	payDate: Day;
	clearingFund: string;
	objects: JournalObjects;
	charges: JournalLine[];
	lines: {
		kind: LineKind;
		deductionType: DeductionType | null;
		liabilityObject: string | null;
		amount: Money;
	}[];
	net: Money;
}

const sumOf = (lines: readonly JournalLine[]): Money => Money.sum(lines.map((line) => line.amount));

/** The clearing fund follows the year that bears most of the pay; with none, the school year. */
function clearingYear({ charges, payDate }: CycleSums): string {
	const [largest] = [...groupBy(charges, (charge) => fiscalYearOf(charge.accountCode))].sort(
		([, a], [, b]) => sumOf(b).abs().exact.comparedTo(sumOf(a).abs().exact)
	);
	return largest?.[0] ?? String(schoolYearOf(payDate) % 10);
}

export function journalLines(sums: CycleSums): JournalLine[] {
	const { charges, objects } = sums;
	const year = clearingYear(sums);
	const inClearing = (object: string, amount: Money): JournalLine => ({
		accountCode: balanceSheetAccount(sums.clearingFund, object, year),
		amount
	});
	const dueToClearing = charges.map(({ accountCode, amount }) => ({
		accountCode: balanceSheetAccount(
			fundOf(accountCode),
			objects.dueToClearing,
			fiscalYearOf(accountCode)
		),
		amount: amount.negated()
	}));
	const owed = sums.lines.flatMap((line) => {
		const posting = liabilityOf(line);
		return posting
			? [inClearing(line.liabilityObject ?? objects[posting], line.amount.negated())]
			: [];
	});
	const all = [
		...charges,
		...dueToClearing,
		inClearing(objects.dueFromFunds, sumOf(charges)),
		inClearing(objects.cash, sums.net.negated()),
		...owed
	];

	for (const [fund, lines] of groupBy(all, (line) => fundOf(line.accountCode))) {
		if (!sumOf(lines).isZero())
			throw new Refusal(
				`Fund ${fund} is out of balance by ${sumOf(lines).format()}, so the journal was not saved.`
			);
	}
	return [...groupBy(all, (line) => line.accountCode)]
		.map(([accountCode, lines]) => ({ accountCode, amount: sumOf(lines) }))
		.filter((line) => !line.amount.isZero())
		.sort((a, b) => compareText(a.accountCode, b.accountCode));
}
