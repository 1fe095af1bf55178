// What a check needs once it is posted, whether by a run, a void or an issue.
import { sql } from 'kysely';
import { groupBy } from '$lib/domain/collections';
import { Money } from '$lib/domain/money';
import type { Context } from '../context';
import { insertRows } from '../db/bulk';
import { anyOf, type Db } from '../db/connect';
import { touchEmployees } from '../staff/write-records';
import { readDistrict } from '../tables/district';
import { seal } from '../verify/seals';

/** Deposits are numbered apart, so that paper checks run in step with the check stock. */
const FIRST_DEPOSIT_NBR = 90_000_001;

/** Gives each check its next number. One that has a number already is a reprint, which spoils it. */
export async function numberChecks(context: Context, checkIds: readonly string[]): Promise<void> {
	const { db } = context;
	const { firstCheckNbr } = await readDistrict(db);
	const { rows } = await sql<{ checkNbr: number }>`
		with due as (
			select id, name, emp_nbr, check_nbr as spoils,
				case when pay_terms ->> 'bank' is null then 'check' else 'deposit' end as method
			from checks left join current_payments on check_id = id
			where id = any(${checkIds}) and reverses is null
		), series as (
			select method, greatest(first - 1, (select max(check_nbr) from payments where method = firsts.method)) as last
			from (values ('check', ${firstCheckNbr}::integer), ('deposit', ${FIRST_DEPOSIT_NBR}::integer)) as firsts (method, first)
		)
		insert into payments (check_nbr, check_id, method, spoils)
		select last + row_number() over (partition by method order by name, emp_nbr), id, method, spoils
		from due join series using (method)
		returning check_nbr`.execute(db);
	await seal(
		context,
		'payment',
		rows.map(({ checkNbr }) => checkNbr)
	);
}

type Share = { amount: string | null; percent: string | null };

/** In the accounts' order, each takes its amount or percent of net pay as far as that reaches. */
export function splitDeposit(net: Money, accounts: readonly Share[]): Money[] {
	let left = net;
	const shares = accounts.map(({ amount, percent }) => {
		const asked = amount ? Money.of(amount) : percent ? net.percent(percent) : undefined;
		const share = asked && Money.min(asked, left);
		left = left.minus(share ?? Money.zero);
		return share;
	});
	return shares.map((share) => share ?? left);
}

async function storeDeposits(db: Db, checkIds: readonly string[]): Promise<void> {
	const rows = await db
		.selectFrom('checks')
		.innerJoin('bankAccounts', 'bankAccounts.empNbr', 'checks.empNbr')
		.select([
			'id as checkId',
			'position',
			'routingNbr',
			'accountSealed',
			'accountDigest',
			'accountType',
			'amount',
			'percent',
			'net'
		])
		.where('id', '=', anyOf(checkIds))
		.where('reverses', 'is', null)
		.orderBy('position')
		.execute();
	const deposits = [...groupBy(rows, ({ checkId }) => checkId).values()].flatMap((accounts) => {
		const shares = splitDeposit(Money.of(accounts[0]?.net ?? '0'), accounts);
		return accounts.flatMap(
			({ checkId, position, routingNbr, accountSealed, accountDigest, accountType }, index) =>
				shares[index]?.isPositive()
					? {
							checkId,
							position,
							routingNbr,
							accountSealed,
							accountDigest,
							accountType,
							amount: shares[index].toString()
						}
					: []
		);
	});
	await insertRows(db, 'deposits', deposits);
}

export async function finalize(context: Context, checkIds: readonly string[]): Promise<void> {
	const { db } = context;
	await storeDeposits(db, checkIds);
	const moved = await db
		.selectFrom('checks')
		.innerJoin('checkLines', 'checkId', 'id')
		.select('empNbr')
		.distinct()
		.where('id', '=', anyOf(checkIds))
		.where('balanceId', 'is not', null)
		.execute();
	await touchEmployees(
		db,
		moved.map(({ empNbr }) => empNbr)
	);
	await numberChecks(context, checkIds);
	await seal(context, 'check', checkIds);
}
