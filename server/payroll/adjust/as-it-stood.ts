// An employee's record for an issue: today's terms, with the totals and balances of the pay date.
import { sql } from 'kysely';
import { indexBy } from '$lib/domain/collections';
import { Exact, Money, sumAmounts } from '$lib/domain/money';
import type { Rates } from '$lib/domain/rates';
import { anyOf, type Db } from '../../db/connect';
import { sums } from '../../db/sums';
import { Refusal } from '../../refusal';
import { loadPayRecords } from '../../staff/pay-records';
import type { Contract, EmployeeRecord, Job } from '../calculate/records';
import type { Cycle } from '../cycles';
import { loadSetting, type RunInput } from '../load';
import { loadHistory } from '../load-history';

export async function ratesOf(db: Db, run: Cycle): Promise<Rates> {
	const { rates } = await db
		.selectFrom('cycles')
		.select('rates')
		.where('id', '=', run.id)
		.executeTakeFirstOrThrow();
	if (!rates) throw new Error('A posted run has no rates');
	return rates;
}

/** A re-pricing made while the check stood counted it as paid, so the issue must not feel it. */
async function beforeRepricing(
	db: Db,
	job: Job,
	contract: Contract,
	voidedId: string
): Promise<Contract> {
	const repricings = await db
		.selectFrom('repricings')
		.selectAll()
		.select(
			sql<boolean>`made_at > (select made_at from checks where id = ${voidedId})`.as('sinceCheck')
		)
		.select(
			sql<boolean>`made_at > (select made_at from checks where reverses = ${voidedId})`.as(
				'sinceVoid'
			)
		)
		.where('jobId', '=', job.id)
		.orderBy('id')
		.execute();
	const since = repricings.filter(({ sinceCheck }) => sinceCheck);
	if (since.length === 0 || since.some(({ sinceVoid }) => sinceVoid)) return contract;
	const change = Money.of(sumAmounts(since.map(({ totalChange }) => totalChange)));
	const total = Money.of(contract.total).minus(change).toString();
	const last = repricings.findLast(({ sinceCheck }) => !sinceCheck);
	return {
		...contract,
		total,
		balance: Money.of(contract.balance).minus(change).toString(),
		remainingPayments: since.reduce(
			(left, { paymentsChange }) => left - paymentsChange,
			contract.remainingPayments
		),
		salary: last?.salary ?? total,
		repricedPayment: last?.payment ?? null
	};
}

export async function loadAsItStood(
	db: Db,
	run: Cycle,
	empNbr: string,
	voidedId: string | null
): Promise<{
	run: RunInput['run'];
	employee: Omit<EmployeeRecord, 'transmittals'>;
	left: Map<string, Money>;
}> {
	const [record] = await loadPayRecords(db, [empNbr]);
	if (!record) throw new Refusal(`There is no employee ${empNbr}.`, 'notFound');
	// As text, since a JavaScript instant would drop its microseconds.
	const { postedAt } = await db
		.selectFrom('cycles')
		.select(sql<string>`posted_at::text`.as('postedAt'))
		.where('id', '=', run.id)
		.executeTakeFirstOrThrow();
	const later = db
		.selectFrom('postedChecks')
		.select('id')
		.where('empNbr', '=', empNbr)
		.where('runPostedAt', '>', postedAt);
	const usedSince = indexBy(
		await db
			.selectFrom('checkLines')
			.select('balanceId')
			.select(sums(['amount', 'payments', 'units']))
			.where('checkId', 'in', later)
			.where('balanceId', '=', anyOf([...record.jobs, ...record.leave].map(({ id }) => id)))
			.groupBy('balanceId')
			.execute(),
		({ balanceId }) => balanceId
	);

	// Whatever later checks have used up stays used up, so that nothing is paid or taken twice.
	const jobs: Job[] = [];
	for (const job of record.jobs) {
		const used = usedSince.get(job.id);
		const contract =
			job.contract?.remainingPayments && voidedId
				? await beforeRepricing(db, job, job.contract, voidedId)
				: job.contract;
		const rewound = contract &&
			used &&
			job.contract?.remainingPayments && {
				...contract,
				balance: sumAmounts([contract.balance, used.amount]),
				remainingPayments: contract.remainingPayments + Number(used.payments)
			};
		jobs.push({ ...job, contract: rewound || contract });
	}
	const leave = record.leave.map((one) => ({
		...one,
		balance: Exact.min(
			one.balance,
			new Exact(one.balance).minus(usedSince.get(one.id)?.units ?? 0)
		).toFixed()
	}));

	const options = {
		...run.options,
		heldOut: [],
		incrementLeave: run.options.incrementLeave && !voidedId
	};
	const setting = {
		...(await loadSetting(db, { ...run, options })),
		rates: await ratesOf(db, run)
	};
	const history = (await loadHistory(db, [empNbr], setting.payDate, postedAt))(empNbr);
	return {
		run: setting,
		// Someone who has since left, or changed frequency, is still owed their voided check.
		employee: {
			...record,
			jobs,
			leave,
			history,
			...(voidedId && { payStatus: 'A', frequency: run.frequency })
		},
		left: new Map(
			record.jobs.flatMap(({ id, contract }) =>
				contract ? [[id, Money.of(contract.balance)] as const] : []
			)
		)
	};
}
